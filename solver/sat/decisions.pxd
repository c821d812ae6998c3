from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.literal cimport Literal, Variable, positive
from farkas.solver.sat.trail cimport Trail, is_open
from farkas.solver.sat.vsids cimport Vsids
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.sat.theory cimport Theories

cdef enum Polarity:
    AS_PREFERRED  # an atom by its theory, any other variable by the heuristic
    AS_SAVED
    AS_FALSE

cdef class Decisions:
    cdef Trail trail
    cdef Clauses clauses
    cdef Theories theories
    cdef Statistics statistics
    cdef Vsids order  # holds at least the open variables
    cdef vector[Literal] saved  # by variable: how it was last assigned
    cdef Polarity polarity
    cdef long reason_depth
    cdef long imposed  # polarities, since the last report

    cdef Literal choose(self) noexcept nogil

    # What a heuristic may override.
    cdef Literal pick(self) noexcept nogil
    cdef void resize(self, int variables) noexcept nogil
    cdef void note_clause(self, Literal* literals, int size) noexcept nogil
    cdef void note_resolution(self, vector[Literal]* conflict, Analysis analysis) noexcept nogil
    cdef void note_conflict(self, vector[Variable]* involved) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
    cdef void after_sweep(self) noexcept nogil
    cdef void report(self) noexcept nogil

cdef inline bint is_decidable(Trail trail, Variable variable) noexcept nogil:
    return is_open(trail, positive(variable)) and not trail.is_optional[variable]

# Moves a counter into the statistics, from code that may not touch Python objects.
cdef void hand_over(Statistics statistics, const char* name, long* counter) noexcept nogil
