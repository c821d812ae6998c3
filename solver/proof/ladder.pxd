cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.numbers cimport rational as Q
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.proof.premises cimport Premises
from farkas.solver.proof.steps cimport StepId, TermLiteral
from farkas.solver.support.containers cimport vector


cdef struct Rung:
    Rational value  # that the graph keeps alive
    Ref leaf
    TermLiteral equation, bound  # the term is that, and at most that
    StepId below, above, onward  # the equation implies its bound and denies the last; the bound implies the next

@cython.final
cdef class Ladder:
    cdef Premises premises
    cdef vector[Rung] rungs

    cdef void add(self, Rational value, Ref leaf, TermLiteral equation) noexcept
    cdef int finish(self, Ref form) except -1
    cdef int place_of(self, Rational value) noexcept
    cdef int state(self, Rational value, TermLiteral equation, int first, int end) except -1
    cdef void state_below(self, int first, int end) noexcept
    cdef void state_above(self, int first, int end) noexcept

cdef inline bint is_lower(Rung first, Rung second) noexcept nogil:
    return Q.less(first.value, second.value)
