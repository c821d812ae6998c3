cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.preprocess.rewriter cimport Rewriter

@cython.final
cdef class Elimination(Rewriter):
    cdef int proposed
    cdef int eliminated

    cdef int run(self) noexcept nogil
    cdef void propose(self, Ref fact) noexcept nogil
    cdef void solve_equation(self, Ref equation) noexcept nogil
    cdef bint is_available(self, Ref ref) noexcept nogil
    cdef void replace(self, Ref variable, Ref value, Ref fact) noexcept nogil
