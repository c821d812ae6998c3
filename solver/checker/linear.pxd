cimport cython

from farkas.solver.checker.step cimport Literal, Step
from farkas.solver.numbers.accumulator cimport Accumulator, Summand
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

# A sum of constraints has the last of their relations.
cdef enum Relation:
    EXACTLY
    AT_LEAST
    ABOVE

# The sum of `summands[start:end]` is in this relation to the bound.
cdef struct Constraint:
    int start
    int end
    Relation relation
    Rational bound

@cython.final
cdef class Combinations(NumberOwner):
    cdef TermStore terms
    cdef vector[Constraint] constraints
    cdef vector[Summand] summands
    cdef vector[int] denials  # by literal: the constraint that holds if it is false, or -1
    cdef Accumulator total

    # For linearizing.
    cdef Accumulator form
    cdef Accumulator weights
    cdef vector[TermId] pending  # a heap

    cdef int check(self, Step step) except -1

    cdef int denial(self, Literal literal) except -2
    cdef void tighten(self, Constraint* constraint) noexcept
    cdef void linearize(self, TermId larger, TermId smaller) noexcept
    cdef void expand(self, TermId term, Rational weight) noexcept
    cdef void schedule(self, TermId term, Rational weight) noexcept
