cimport cython

from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.proof.spelling cimport Speller
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore
from farkas.solver.theories.forms cimport Column, Forms, Monomial


cdef enum:
    NO_COMPARISON = -1

# A comparison's left side minus its right is scale · (column - limit). Without a column it is just -limit.
cdef struct Comparison:
    Column column
    Rational scale
    Rational limit

@cython.final
cdef class Comparisons(NumberOwner):
    cdef TermStore terms
    cdef Forms forms
    cdef vector[Comparison] known
    cdef vector[int] places  # by term: in `known` for a comparison, the column of an unknown, or -1
    cdef vector[TermId] unknowns  # by column that is no slack
    cdef Accumulator form  # over columns
    cdef Accumulator weights  # over terms
    cdef vector[TermId] unexpanded  # a heap
    cdef vector[Monomial] monomials

    cdef int find(self, TermId term) noexcept nogil
    cdef TermId spell(self, Speller speller, Column column) noexcept nogil

    cdef Comparison linearize(self, TermId comparison) noexcept nogil
    cdef void schedule(self, TermId term, Rational weight) noexcept nogil
    cdef void expand(self, TermId term, Rational weight) noexcept nogil
