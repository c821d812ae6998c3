from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.heuristics.clause_list cimport ClauseList
from farkas.solver.sat.heuristics.scored cimport Scored
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector

cdef class Berkmin(Scored):
    cdef ClauseList stack
    cdef long picks  # from a clause

    cdef Literal pick(self) noexcept nogil
    cdef void note_resolution(self, vector[Literal]* conflict, Analysis analysis) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
    cdef void after_sweep(self) noexcept nogil
    cdef void report(self) noexcept nogil
