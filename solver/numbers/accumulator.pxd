cimport cython

from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector

cdef struct Summand:
    int key
    Rational coefficient

@cython.final
cdef class Accumulator:
    cdef vector[Summand] summands
    cdef vector[int] positions  # by key, or -1
    cdef Rational constant

    cdef void add(self, int key, Rational coefficient) noexcept nogil
    cdef void settle(self) noexcept nogil
    cdef Rational make_primitive(self) noexcept nogil
    cdef void clear(self) noexcept nogil

cdef inline bint by_key(const Summand& first, const Summand& second) noexcept nogil:
    return first.key < second.key
