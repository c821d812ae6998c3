cimport cython

from farkas.solver.sat.hooks cimport Recorder
from farkas.solver.schedule.scheduler cimport Crew
from farkas.solver.support.budget cimport Budget

@cython.final
cdef class Starter(Recorder):
    cdef Recorder prover  # that the engine had, or None
    cdef Crew crew
    cdef Budget budget
    cdef long due  # a value of the budget's ticks
