cimport cython

from farkas.solver.schedule.workers.board cimport Board
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.hooks cimport Recorder
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Exchange(Recorder):
    cdef Engine engine
    cdef Board board
    cdef int seat
    cdef Variable first_private
    cdef int units_offered  # a position on the trail
    cdef vector[bint] is_foreign  # by variable: its unit came from another process
    cdef vector[long] fetched  # by seat: words so far
    cdef vector[Literal] incoming

    cdef void offer(self, Literal* literals, int size) noexcept nogil
    cdef void offer_units(self) noexcept nogil
    cdef void collect(self) noexcept nogil
