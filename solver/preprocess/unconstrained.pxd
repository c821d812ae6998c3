cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.preprocess.rewriter cimport Rewriter

@cython.final
cdef class Unconstrained(Rewriter):
    cdef int run(self) noexcept nogil
    cdef bint free_atom(self, Ref atom) noexcept nogil
    cdef Ref witness(self, Ref atom, int position, int offset) noexcept nogil
