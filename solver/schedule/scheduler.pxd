cimport cython

from farkas.solver.sat.engine cimport Verdict
from farkas.solver.schedule.plan cimport Lane, Plan, Turn
from farkas.solver.searches.search cimport Search
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics

cdef class Crew:
    cdef long latest_start  # both are values of the budget's ticks
    cdef long turn_end
    cdef bint has_started

    cpdef start(self)
    cdef bint covers(self, Lane lane)

@cython.final
cdef class Scheduler:
    cdef Budget budget
    cdef Statistics statistics
    cdef Crew crew  # or None
    cdef vector[Turn] turns  # still to come, the next one first
    cdef dict searches  # by lane, for those that have come up; None where there was none to be had
    cdef Lane lane  # of the latest turn

    cdef Verdict run(self, Plan plan, object search_for)
    cdef Search next_search(self, object search_for)
    cdef bint has_other_lanes(self) noexcept
    cdef Verdict give_turn(self, Search search, long work)
