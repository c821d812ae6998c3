cimport cython

from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.support.random cimport RandomState
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.simplex.bounds cimport Side
from farkas.solver.theories.simplex.descent cimport Descent, Step
from farkas.solver.theories.simplex.parking cimport Parking
from farkas.solver.theories.simplex.tableau cimport Row

cdef enum Feasibility:
    FEASIBLE
    INFEASIBLE
    UNDECIDED  # the budget ran out

# A bound of a conflict. Scaled by their Farkas multipliers, these bounds add up to 0 < 0 or worse.
cdef struct Premise:
    Literal reason
    Integer multiplier

@cython.final
cdef class Simplex(Parking):
    cdef Statistics statistics
    cdef vector[Premise] conflict
    cdef Descent descent
    cdef RandomState random

    cdef void forget_columns(self, Column first) noexcept nogil
    cdef bint assert_bound(self, Column column, Side side, DeltaRational value, Literal reason) noexcept nogil
    cdef Feasibility check(self) noexcept nogil
    cdef void move(self, Column column, DeltaRational value) noexcept nogil
    cdef Rational largest_delta(self) noexcept nogil
    cdef void check_invariants(self) noexcept nogil

    cdef bint improve(self, Column leaving, long steps) noexcept nogil
    cdef void take(self, Step step) noexcept nogil
    cdef void accept_point(self) noexcept nogil
    cdef Column select_leaving(self, bint blands_rule) noexcept nogil
    cdef int select_entering(self, Row row, Side violated, bint blands_rule) noexcept nogil
    cdef bint explain_any_row(self) noexcept nogil
    cdef void explain_sum(self) noexcept nogil
    cdef void explain_row(self, Row row, Side violated) noexcept nogil
