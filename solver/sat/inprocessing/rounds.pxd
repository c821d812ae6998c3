cimport cython

from farkas.solver.sat.engine cimport Engine, Inprocessor
from farkas.solver.sat.inprocessing.shelf cimport Shelf

@cython.final
cdef class Rounds(Inprocessor):
    cdef Shelf shelf
    cdef long searched  # ticks, between the rounds
    cdef long last_end  # the ticks at the end of the last round
    cdef long patience  # how many undisturbed conflicts the next elimination waits for

    cdef void run_round(self, Engine engine) noexcept
    cdef bint is_elimination_due(self, Engine engine) noexcept
    cdef void vivify(self, Engine engine, bint is_permanent, long work) noexcept
    cdef void eliminate(self, Engine engine, long work) noexcept
