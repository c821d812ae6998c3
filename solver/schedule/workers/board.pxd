cimport cython

from farkas.solver.schedule.workers.system cimport atomic_long
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport atomic_int
from farkas.solver.support.containers cimport vector

cdef enum:
    MAIN = 0  # the seat of the process that forked the others
    RING_WORDS = 1 << 16
    LONGEST_CLAUSE = 30

# All that one process tells the others.
cdef struct Seat:
    atomic_int has_answer  # and it is written down in full
    atomic_long resident_bytes
    atomic_long written  # words so far, whole clauses only
    atomic_int ring[RING_WORDS]
    long conflicts, exported, imported  # read only once the process has ended

@cython.final
cdef class Board:
    cdef Seat* seats
    cdef int size

    cdef void post(self, int seat, Literal* literals, int size) noexcept nogil
    cdef long fetch(self, int seat, long start, vector[Literal]* clauses) noexcept nogil
