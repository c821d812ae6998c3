cimport cython

from farkas.solver.checker.step cimport Literal
from farkas.solver.numbers.accumulator cimport Accumulator, Summand
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

# A sum of constraints has the last of their relations.
cdef enum Relation:
    EXACTLY
    AT_LEAST
    ABOVE

cdef struct Bound:
    Relation relation
    Rational value

@cython.final
cdef class Denial:
    cdef TermStore terms
    cdef bint is_strict
    cdef Accumulator form
    cdef Bound bound  # on `form.summands`
    cdef vector[Summand] liberties  # with their weights, the terms that only a lenient reading sees through

    cdef Accumulator weights
    cdef vector[TermId] pending  # a heap

    cdef bint read(self, Literal literal) noexcept
    cdef Bound tightened(self, bint is_strict) noexcept
    cdef TermId open_up(self, TermId term, Rational* factor) noexcept

    cdef void linearize(self, TermId larger, TermId smaller) noexcept
    cdef void expand(self, TermId term, Rational weight) noexcept
    cdef void schedule(self, TermId term, Rational weight) noexcept
