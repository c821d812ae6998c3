cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.preprocess.ranges cimport Ranges
from farkas.solver.preprocess.rewriter cimport Rewriter

@cython.final
cdef class Bounding(Rewriter):
    cdef Ranges ranges

    cdef bint run(self) noexcept nogil
    cdef Ref tighten_coefficients(self, Ref fact) noexcept nogil
    cdef bint state_ranges(self) noexcept nogil
