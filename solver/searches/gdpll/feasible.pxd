cimport cython

from farkas.solver.searches.gdpll.structure cimport Cut, Structure
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.sat.clauses cimport BINARY, ClauseRef, Clauses, clause_at, literals_of
from farkas.solver.sat.literal cimport Literal, NO_LITERAL, negate
from farkas.solver.sat.trail cimport DECIDED, Reason, Trail, other_literal, reason_of
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column

# A clause: one in the arena, or else the two literals.
cdef struct Premise:
    ClauseRef clause
    Literal first
    Literal second

# The values between two cuts, which a clause forbids.
cdef struct Interval:
    Cut start
    Cut end
    Premise premise

@cython.final
cdef class FeasibleSet:
    cdef Trail trail
    cdef Clauses clauses
    cdef Structure structure
    cdef Budget budget
    cdef Column leader
    cdef vector[Interval] intervals
    cdef vector[Premise] chain  # from left to right, each compatible with the next
    cdef vector[int] moves  # by numeric variable: how often constants alone have pushed it
    cdef long mutations

    cdef bint correct(self, Column leader) noexcept nogil
    cdef void collect(self, Literal literal) noexcept nogil
    cdef void forbid(self, Premise premise, Literal implied) noexcept nogil
    cdef Cut cover_from(self, Cut reach) noexcept nogil
    cdef DeltaRational value_in_gap(self, Cut start) noexcept nogil
    cdef DeltaRational value_with_room(self, Cut start, Cut end) noexcept nogil

# The clause that implied a literal. For one that was assumed, the tautology that it holds or does not.
cdef inline Premise reason_premise(Trail trail, Literal literal) noexcept nogil:
    cdef Reason reason = reason_of(trail, literal)
    if reason >= 0:
        return Premise(reason, NO_LITERAL, NO_LITERAL)
    return Premise(BINARY, literal, negate(literal) if reason == DECIDED else other_literal(reason))

cdef inline int premise_size(Clauses clauses, Premise premise) noexcept nogil:
    return 2 if premise.clause == BINARY else clause_at(clauses, premise.clause).size

cdef inline Literal premise_literal(Clauses clauses, Premise premise, int position) noexcept nogil:
    if premise.clause == BINARY:
        return premise.second if position else premise.first
    return literals_of(clause_at(clauses, premise.clause))[position]
