from farkas.solver.formula.model cimport Model
from farkas.solver.sat.engine cimport Verdict
from farkas.solver.sat.literal cimport Literal
from farkas.solver.schedule.attempt cimport Attempt
from farkas.solver.schedule.scheduler cimport Crew
from farkas.solver.searches.search cimport Search
from farkas.solver.settings cimport Settings
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.statistics cimport Statistics

cdef class Solver:
    cdef list frames
    cdef list assumptions  # of the last check
    cdef Settings settings
    cdef Budget budget
    cdef readonly Statistics counters
    cdef readonly Attempt attempt
    cdef Attempt rival  # during a check, once it has had a turn
    cdef long earlier_branches  # before this check
    cdef public Search finder  # of the model
    cdef readonly object service  # that made the last check in the scheduler's place, or None
    cdef readonly object optimizer  # of the last `optimize`, until the next check or pop; or None
    cdef readonly bint is_incomplete  # the last check gave up with time to spare, and has a candidate model

    cdef list facts(self)
    cdef list tracked(self)
    cdef Verdict decide(self)
    cdef Verdict schedule(self, list[Literal] literals, bint allows_rival, Crew crew)
    cdef void shrink_core(self)
    cdef Model found_model(self)
