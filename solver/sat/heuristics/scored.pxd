from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.decisions cimport Decisions
from farkas.solver.sat.heuristics.scores cimport Scores
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

cdef class Scored(Decisions):
    cdef Scores scores

    cdef Literal pick(self) noexcept nogil
    cdef void resize(self, int variables) noexcept nogil
    cdef void note_clause(self, Literal* literals, int size) noexcept nogil
    cdef void note_resolution(self, vector[Literal]* conflict, Analysis analysis) noexcept nogil
    cdef void note_conflict(self, vector[Variable]* involved) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
    cdef void report(self) noexcept nogil
