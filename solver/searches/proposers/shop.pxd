cimport cython

from farkas.solver.searches.proposers.precedences cimport Event, Precedence, Precedences
from farkas.solver.support.containers cimport vector

ctypedef int Side  # time is symmetric, and all that has a direction is indexed by it

cdef enum:
    BEFORE = 0
    AFTER = 1
    NO_TASK = -1

# So much time must pass between the end of one task and the start of the other.
cdef struct Link:
    Event task
    long lag

cdef struct Task:
    long duration  # 0 unless it has a machine
    long margins[2]  # the earliest start, and minus the latest end
    int machine  # named after its first task
    int seat  # its number among the machine's tasks

@cython.final
cdef class Shop:
    cdef vector[Task] tasks  # by event
    cdef vector[vector[Link]] links  # by 2 * task + side
    cdef vector[Event] order  # that the links allow
    cdef int most_seats

    cdef bint read(self, Precedences problem) noexcept
    cdef bint add_conflict(self, Precedence first, Precedence second) noexcept
    cdef bint assign_seats(self, vector[int]* rivals) noexcept
    cdef bint sort_tasks(self) noexcept
