cimport cython

from farkas.solver.sat.literal cimport Literal, Variable, negate, variable_of
from farkas.solver.support.containers cimport vector

# Why a literal holds: a ClauseRef (not negative), one of these, or a `binary_reason`.
ctypedef int Reason

cdef enum:
    DECIDED = -1
    BY_THEORY = -2
    NO_THEORY = -1

cdef struct Assignment:
    int level
    Reason reason

@cython.final
cdef class Trail:
    cdef vector[signed char] values  # by literal: 1 true, -1 false, 0 open
    cdef vector[Assignment] assignments  # by variable
    cdef vector[signed char] owners  # by variable: the theory whose atom it is, or NO_THEORY
    cdef vector[unsigned char] is_optional  # by variable: a model may leave it open, so it is never decided
    cdef vector[Variable] promoted  # no longer optional, which the engine has yet to notice
    cdef Literal request  # what a theory wants decided next
    cdef vector[Literal] literals
    cdef vector[int] level_starts
    cdef int level
    cdef int first_reasoned_level  # only a proof needs the reasons of level 0
    cdef int propagated  # how many literals the clauses have seen

    cdef Variable new_variable(self, int owner) noexcept nogil
    cdef void promote(self, Variable variable) noexcept nogil
    cdef void open_level(self) noexcept nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef void forget_variables(self, Variable first, int settled) noexcept nogil

# The reason for a literal whose binary clause has `other` false, and back.
cdef inline Reason binary_reason(Literal other) noexcept nogil:
    return -3 - other

cdef inline Literal other_literal(Reason reason) noexcept nogil:
    return -3 - reason

cdef inline bint is_true(Trail trail, Literal literal) noexcept nogil:
    return trail.values[literal] > 0

cdef inline bint is_false(Trail trail, Literal literal) noexcept nogil:
    return trail.values[literal] < 0

cdef inline bint is_open(Trail trail, Literal literal) noexcept nogil:
    return trail.values[literal] == 0

cdef inline int level_of(Trail trail, Literal literal) noexcept nogil:
    return trail.assignments[variable_of(literal)].level

cdef inline Reason reason_of(Trail trail, Literal literal) noexcept nogil:
    return trail.assignments[variable_of(literal)].reason

cdef inline void assign(Trail trail, Literal literal, Reason reason) noexcept nogil:
    trail.values[literal] = 1
    trail.values[negate(literal)] = -1
    trail.assignments[variable_of(literal)].level = trail.level
    trail.assignments[variable_of(literal)].reason = reason if trail.level >= trail.first_reasoned_level else DECIDED
    trail.literals.push_back(literal)
