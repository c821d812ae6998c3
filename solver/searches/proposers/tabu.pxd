cimport cython

from farkas.solver.searches.proposers.precedences cimport Event, Precedences
from farkas.solver.searches.proposers.proposer cimport Proposer
from farkas.solver.searches.proposers.sequences cimport Move, Sequences
from farkas.solver.searches.proposers.shop cimport Shop, Side
from farkas.solver.support.containers cimport vector

@cython.final
cdef class TabuSearch(Proposer):
    cdef Precedences problem
    cdef Shop shop
    cdef Sequences sequences
    cdef vector[long] bans  # see `ban_on`
    cdef vector[Event] block
    cdef vector[Move] moves
    cdef vector[Event] best_order
    cdef long least_lateness
    cdef int tenure  # a ban lasts so many steps, or up to twice as many
    cdef long steps, last_gain, last_return

    cdef void step(self) noexcept nogil
    cdef void return_to_best(self) noexcept nogil
    cdef void list_moves(self) noexcept nogil
    cdef Event critical_successor(self, Event task) noexcept nogil
    cdef void list_block(self) noexcept nogil
    cdef inline void offer(self, Event task, Event anchor, Side side) noexcept nogil
    cdef Move choose_move(self) noexcept nogil
    cdef bint is_banned(self, Move move) noexcept nogil
    cdef void ban_undoing(self, Move move) noexcept nogil
    cdef inline long* ban_on(self, Event task, Event other, Side side) noexcept nogil
