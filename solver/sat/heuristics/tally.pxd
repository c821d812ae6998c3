from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.decisions cimport Decisions
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

cdef struct Tallied:
    int start  # in `literals`
    int size
    int true_literals
    long weight

cdef class Tally(Decisions):
    cdef vector[Literal] literals
    cdef vector[Tallied] copies
    cdef vector[vector[int]] occurrences  # by literal
    cdef vector[long] sums  # by literal: the weight of the unsatisfied clauses that it is in
    cdef vector[bint] is_counted  # by literal: it is among the first `counted` of the trail
    cdef int counted
    cdef vector[bint] is_stale  # by variable: its rank lags behind its sums
    cdef vector[Variable] stale
    cdef const char* counter
    cdef long picks

    cdef long weight(self, int size) noexcept nogil

    cdef Literal pick(self) noexcept nogil
    cdef void resize(self, int variables) noexcept nogil
    cdef void note_clause(self, Literal* literals, int size) noexcept nogil
    cdef void note_resolution(self, vector[Literal]* conflict, Analysis analysis) noexcept nogil
    cdef void note_conflict(self, vector[Variable]* involved) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
    cdef void after_sweep(self) noexcept nogil
    cdef void report(self) noexcept nogil
    cdef void count(self, Literal literal, bint holds) noexcept nogil
    cdef void spread(self, Tallied* copy, long weight) noexcept nogil

cdef class Dlis(Tally):
    pass

cdef class JeroslowWang(Tally):
    cdef long weight(self, int size) noexcept nogil
