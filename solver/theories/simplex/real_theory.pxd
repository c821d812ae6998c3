from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.settings cimport ArithmeticSettings
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.simplex.bounds cimport Bounds, Side
from farkas.solver.theories.simplex.pacing cimport Pacing
from farkas.solver.theories.simplex.simplex cimport Simplex
from farkas.solver.theories.simplex.tableau cimport Row, Tableau

cdef struct Assertion:
    Column column
    int bounds_before

cdef class RealTheory(Arithmetic):
    cdef ArithmeticSettings settings
    cdef Statistics statistics
    cdef Simplex simplex
    cdef Bounds bounds
    cdef Tableau tableau
    cdef Pacing pacing  # None, unless --polarity-pivots rations the pivots
    cdef vector[Assertion] asserted
    cdef vector[int] asserted_counts  # by column
    cdef bint is_tightening  # propagation may invent an atom where a rounded bound cuts off the present point
    cdef int propagated  # how many bounds `propagate` has seen
    cdef vector[long] row_stamps  # by 2 * row + side
    cdef long stamp
    cdef vector[Literal] antecedents
    cdef Rational delta

    cdef Literal weak_bound(self, Column column, Side side, Rational value) noexcept nogil
    cdef void report_conflict(self) noexcept nogil
    cdef void propagate_row(self, Row row, Side side) noexcept nogil
    cdef inline bint wants_bound(self, Column column) noexcept nogil
    cdef Literal implied_literal(self, Column column, Side side, DeltaRational bound) noexcept nogil
