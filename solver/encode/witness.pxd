from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal

cdef class Witness:
    cdef void fix_model(self) noexcept
    cdef bint holds(self, Literal literal) noexcept
    cdef Rational value(self, int variable) noexcept
