cimport cython

from farkas.solver.checker.denials cimport Bound, Denial
from farkas.solver.checker.step cimport Literal, Step
from farkas.solver.numbers.accumulator cimport Accumulator, Summand
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermStore

# On the sum of `summands[start:end]`.
cdef struct Constraint:
    int start
    int end
    Bound bound

@cython.final
cdef class Combinations(NumberOwner):
    cdef TermStore terms
    cdef Denial denial
    cdef vector[Constraint] constraints
    cdef vector[Summand] summands
    cdef vector[int] denials  # by literal: the constraint that holds if it is false, or -1
    cdef Accumulator total

    cdef int check(self, Step step) except -1

    cdef int constraint_for(self, Literal literal) noexcept
