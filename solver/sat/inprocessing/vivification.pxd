cimport cython

from farkas.solver.sat.clauses cimport ClauseRef, Clauses
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Vivification:
    cdef Engine engine
    cdef Trail trail
    cdef Clauses clauses
    cdef vector[long] candidates  # a rank in the high half, the ClauseRef in the low
    cdef vector[int] counts  # by literal: how many candidates have it
    cdef vector[long] ranked  # the present clause: minus the count in the high half, the literal in the low
    cdef vector[Literal] clash  # a clause that the decisions falsify, or that implies a literal of the present one
    cdef vector[Literal] shorter
    cdef vector[unsigned char] is_seen  # by variable
    cdef vector[Variable] seen
    cdef vector[ClauseRef] replaced

    cdef void run(self, bint is_permanent, long work) noexcept nogil
    cdef void choose_candidates(self, bint is_permanent) noexcept nogil
    cdef bint rank_literals(self, ClauseRef reference) noexcept nogil
    cdef void vivify(self, ClauseRef reference) noexcept nogil
    cdef Literal assume_failure(self) noexcept nogil
    cdef Literal decision_after(self, int level) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef void trace_decisions(self) noexcept nogil
    cdef void replace(self, ClauseRef reference) noexcept nogil
    cdef void retreat(self, int level) noexcept nogil
