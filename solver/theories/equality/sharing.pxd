cimport cython

from farkas.solver.numbers.accumulator cimport Accumulator, Summand
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.equality.egraph cimport EGraph, Member
from farkas.solver.theories.forms cimport Column, Monomial

# A numeric member as the arithmetic sees it.
cdef struct Sum:
    int first  # in `summands`
    int size
    Rational offset

# Together they say that two sums are equal.
cdef struct Sides:
    Literal at_most
    Literal at_least

@cython.final
cdef class Sharing(NumberOwner):
    cdef EGraph egraph
    cdef Arithmetic arithmetic
    cdef vector[Member] members  # the numeric ones
    cdef vector[Sum] sums  # by member
    cdef vector[Summand] summands  # over columns
    cdef vector[Rational] values  # by member, as of the last `evaluate`
    cdef vector[Member] keys  # likewise: the first member with that value, or the root of one that is no number
    cdef HashIndex index
    cdef vector[Member] holders  # of the values in `index`, or by key
    cdef Accumulator difference
    cdef vector[Monomial] monomials
    cdef long moves

    cdef void begin_sum(self, Member member, Rational offset) noexcept nogil
    cdef void add_summand(self, Column column, Rational coefficient) noexcept nogil
    cdef void copy_sum(self, Member member, Member twin) noexcept nogil
    cdef void forget(self, int members) noexcept nogil
    cdef Sides compare(self, Member left, Member right) noexcept nogil
    cdef void evaluate(self) noexcept nogil
    cdef bint spread(self) noexcept nogil

    cdef Member first_with_value(self, Member member) noexcept nogil
