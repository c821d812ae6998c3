from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Trail
from farkas.solver.sat.vsids cimport Vsids
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics

cdef class Scores:
    cdef Trail trail
    cdef Vsids ranking  # by activity
    cdef vector[double] signs  # by variable: positive if it should be true
    cdef long conflicts

    cdef Literal signed_literal(self, Variable variable) noexcept nogil
    cdef void resize(self, int variables) noexcept nogil
    cdef void note_clause(self, Literal* literals, int size) noexcept nogil
    cdef void note_resolution(self, Analysis analysis) noexcept nogil
    cdef void note_conflict(self) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
    cdef void report(self, Statistics statistics) noexcept nogil
    cdef void credit(self, Literal literal, double activity, double sign) noexcept nogil
    cdef void halve(self) noexcept nogil

cdef class ResolutionScores(Scores):
    cdef vector[long] occurrences  # by literal
    cdef vector[long] weights  # by variable: that of the clause which asserts it, or 0
    cdef Variable asserted  # by the latest learned clause
    cdef long weight  # of that clause
    cdef long credited

    cdef void resize(self, int variables) noexcept nogil
    cdef void note_clause(self, Literal* literals, int size) noexcept nogil
    cdef void note_resolution(self, Analysis analysis) noexcept nogil
    cdef void note_conflict(self) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
    cdef void report(self, Statistics statistics) noexcept nogil
    cdef void halve(self) noexcept nogil
