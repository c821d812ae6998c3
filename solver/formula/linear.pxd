cimport cython

from farkas.solver.formula.graph cimport Graph, Ref, Shape
from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector

@cython.final
cdef class LinearBuilder:
    cdef Graph graph
    cdef Accumulator sum
    cdef vector[Ref] leaves
    cdef vector[Rational] coefficients

    # `add` builds up a sum; each `take_` returns something made of it, and starts a new one.
    cdef void add(self, Ref term, Rational factor) noexcept nogil
    cdef void add_constant(self, Rational constant) noexcept nogil
    cdef Ref take_term(self) noexcept nogil
    cdef Ref take_atom(self, Shape relation) noexcept nogil
    cdef Ref take_floor(self) noexcept nogil

    # These need the sum to be empty.
    cdef Ref constant(self, Rational value) noexcept nogil
    cdef Ref compare(self, Ref left, Shape relation, Ref right) noexcept nogil
    cdef Ref bound(self, Ref term, Shape relation, Rational value) noexcept nogil
    cdef Ref selection(self, Ref condition, Ref then, Ref otherwise) noexcept nogil
    cdef Ref alias(self, Ref term) noexcept nogil
    cdef Ref by_zero(self, Shape function, Ref dividend) noexcept nogil

    cdef void add_whole_part(self, Ref term, int sign) noexcept nogil
    cdef bint find_range(self, Ref term, Rational* low, Rational* high) noexcept nogil
    cdef Ref atom(self, Ref form, Shape relation, Rational value) noexcept nogil
