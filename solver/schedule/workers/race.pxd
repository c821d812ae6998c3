from farkas.solver.sat.hooks cimport Recorder
cimport cython

from posix.signal cimport sigaction_t

from farkas.solver.schedule.workers.board cimport Board
from farkas.solver.schedule.workers.exchange cimport Exchange
from farkas.solver.sat.engine cimport Engine
from farkas.solver.schedule.scheduler cimport Crew
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.statistics cimport Statistics

@cython.final
cdef class Race(Crew):
    cdef object team
    cdef object cast  # returns the roles
    cdef object work
    cdef list roles  # by seat, less one
    cdef Engine engine
    cdef Budget budget
    cdef Statistics statistics
    cdef Board board
    cdef Exchange exchange
    cdef Recorder prover  # or None; a proof would have no step for a shared clause
    cdef dict processes  # by seat, until they are reaped
    cdef dict files  # by seat: where its answer goes
    cdef long kilobytes  # the workers' peaks together
    cdef sigaction_t usual_action
    cdef object winning_role
    cdef object answer  # the winner's

    cdef int first_finisher(self) noexcept nogil

cdef Race current  # the one that the handler serves
