cimport cython

from farkas.solver.searches.proposers.precedences cimport Event, Precedences, Window
from farkas.solver.searches.proposers.proposer cimport Proposer
from farkas.solver.support.containers cimport vector

cdef struct Jump:
    Event event
    long time
    long loss  # in the weight of violated clauses

# From this time on, so much more weight is violated.
cdef struct Rise:
    long time
    long weight

@cython.final
cdef class JumpSearch(Proposer):
    cdef Precedences problem
    cdef vector[long] times, frozen_until  # by event
    cdef vector[vector[int]] occurrences  # likewise: its clauses
    cdef vector[long] weights  # by clause
    cdef vector[int] places  # likewise: in `violated`, or -1
    cdef vector[int] violated
    cdef vector[Rise] rises
    cdef long steps

    cdef bint narrow_windows(self) noexcept nogil
    cdef void repair(self, int clause) noexcept nogil
    cdef Jump best_jump(self, Event event, int clause) noexcept nogil
    cdef inline Window forbidden(self, int clause, Event event) noexcept nogil
    cdef void review(self, int clause) noexcept nogil

cdef inline bint is_sooner(Rise first, Rise second) noexcept nogil:
    return first.time < second.time
