cimport cython

from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Reason, Trail, is_true, reason_of
from farkas.solver.support.containers cimport vector

ctypedef int ClauseRef  # an offset into the arena

cdef enum:
    BINARY = -1  # in a watch: the clause is just the watched literal and the blocker
    HEADER_WORDS = 3
    PERMANENT = 0  # the glue of a clause that is never forgotten
    HIGHEST_GLUE = 255

# The literals follow the header; the first two are watched.
cdef struct Clause:
    int size
    int resume  # where the last search for a new watch ended
    unsigned char glue  # decision levels among its literals
    unsigned char is_vivified
    unsigned char recently_used
    unsigned char garbage

cdef struct Watch:
    Literal blocker
    ClauseRef clause

@cython.final
cdef class Clauses:
    cdef Trail trail
    cdef vector[int] arena
    cdef vector[vector[Watch]] watches  # by literal: visited when it becomes false
    cdef vector[ClauseRef] scope_starts
    cdef vector[bint] is_stale  # by literal, during a sweep
    cdef vector[Literal] stale

    cdef Reason add(self, Literal* literals, int size, int glue) noexcept nogil
    cdef void watch(self, ClauseRef reference) noexcept nogil
    cdef void mark_stale(self, Literal literal) noexcept nogil
    cdef void sweep(self, ClauseRef start, Variable first_forgotten) noexcept nogil
    cdef void push_scope(self) noexcept nogil
    cdef void pop_scope(self, Variable first_forgotten) noexcept nogil

cdef inline Clause* clause_at(Clauses clauses, ClauseRef reference) noexcept nogil:
    return <Clause*>(clauses.arena.data() + reference)

cdef inline Literal* literals_of(Clause* clause) noexcept nogil:
    return <Literal*>clause + HEADER_WORDS

cdef inline ClauseRef clause_after(Clauses clauses, ClauseRef reference) noexcept nogil:
    return reference + HEADER_WORDS + clause_at(clauses, reference).size

cdef inline bint is_reason(Clauses clauses, ClauseRef reference) noexcept nogil:
    cdef Literal implied = literals_of(clause_at(clauses, reference))[0]
    return is_true(clauses.trail, implied) and reason_of(clauses.trail, implied) == reference
