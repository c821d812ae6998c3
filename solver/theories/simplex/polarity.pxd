cimport cython

from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.sat.literal cimport Variable
from farkas.solver.theories.simplex.pacing cimport Pacing
from farkas.solver.theories.simplex.simplex cimport Simplex

@cython.final
cdef class BoundedPivoting(Pacing):
    cdef Simplex simplex
    cdef long most_pivots  # for each decision
    cdef Variable undecided  # where the last search for an open variable ended
    cdef bint met_conflict  # which the next check is to report
    cdef DeltaRational best_value
    cdef long hints, pivots, improvements  # since the last report

    cdef bint settle(self) noexcept nogil
