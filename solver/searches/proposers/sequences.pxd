cimport cython

from farkas.solver.searches.proposers.precedences cimport Event
from farkas.solver.searches.proposers.shop cimport AFTER, BEFORE, NO_TASK, Shop, Side
from farkas.solver.support.containers cimport vector

# The task goes past the anchor, which lies on that side of it on their machine.
cdef struct Move:
    Event task, anchor
    Side side

# By side.
cdef struct Place:
    Event neighbours[2]  # on the machine
    long linked[2]  # the longest path that ends with a link or a margin
    long paths[2]  # the longest of all: the earliest start, and minus the latest end
    long duration
    int rank  # in `order`

@cython.final
cdef class Sequences:
    cdef Shop shop
    cdef vector[Place] places  # by task
    cdef vector[Event] order  # that the links and the machines allow
    cdef long lateness  # of the latest task
    cdef vector[bint] is_dragged  # by task, during a move
    cdef vector[Event] dragged
    cdef vector[long] starts

    cdef void follow(self, vector[Event]* order) noexcept nogil
    cdef bint allows(self, Move move) noexcept nogil
    cdef long estimate(self, Move move) noexcept nogil
    cdef void make(self, Move move) noexcept nogil
    cdef inline void join(self, Event task, Event neighbour, Side side) noexcept nogil
    cdef void reorder(self, Move move) noexcept nogil
    cdef void measure(self, int first, int last) noexcept nogil
    cdef inline void update(self, Event task, Side side) noexcept nogil

# The longest path on that side which ends with the task, if there is one.
cdef inline long through(Sequences sequences, Event task, Side side) noexcept nogil:
    if task == NO_TASK:
        return -(1L << 61)
    return sequences.places[task].paths[side] + sequences.places[task].duration

cdef inline long lateness_of(Sequences sequences, Event task) noexcept nogil:
    return through(sequences, task, BEFORE) + sequences.places[task].paths[AFTER]
