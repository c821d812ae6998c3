cimport cython

from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.inprocessing.occurrences cimport ClauseId, Occurrences
from farkas.solver.sat.inprocessing.shelf cimport Shelf
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

@cython.final
cdef class BoundedElimination:
    cdef Engine engine
    cdef Shelf shelf
    cdef Occurrences store
    cdef long end  # in ticks
    cdef ClauseId next_subsumer
    cdef long subsumed
    cdef vector[unsigned char] is_candidate  # by variable
    cdef vector[long] schedule  # a cost in the high half, the variable in the low
    cdef vector[ClauseId] sides[2]  # the clauses with the present variable, by sign; its gate's come first
    cdef int gate_sizes[2]
    cdef vector[int] roles  # by literal: 1 if the present output implies it, 2 if it is also an input of its gate

    cdef void run(self, long work) noexcept nogil
    cdef bint may_go_on(self) noexcept nogil
    cdef bint run_pass(self) noexcept nogil
    cdef void subsume(self) noexcept nogil
    cdef bint eliminate(self, Variable variable) noexcept nogil
    cdef bint find_gate(self, Literal output) noexcept nogil
    cdef void join_gate(self, int sign, int place) noexcept nogil
    cdef bint resolve_all(self, Variable variable, bint adds) noexcept nogil
    cdef void drop_learned(self) noexcept nogil
