from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column, Monomial
from farkas.solver.theories.projection.system cimport Finding, System

cdef struct Tightening:
    Literal literal
    Literal previous  # the bound that it replaced

cdef class ProjectionTheory(Arithmetic):
    cdef Budget budget
    cdef System system
    cdef vector[Literal] tightest  # by twice the column, plus one for the lower bound
    cdef vector[Tightening] asserted
    cdef int satisfied  # how many of those the point is known to satisfy
    cdef int checked  # how many `check` has done its best on
    cdef vector[Rational] point, previous_point  # by column; only those of variables count
    cdef vector[Column] chosen  # whose bounds go into the system
    cdef vector[bint] is_chosen  # by column
    cdef vector[Literal] premises  # by inequality that the system started with
    cdef vector[Column] variables  # by variable of the system
    cdef vector[Column] renamed  # by column: its variable in the system, or NO_COLUMN

    cdef Finding decide(self, bint is_final) noexcept nogil

    cdef void admit_columns(self) noexcept nogil
    cdef int slot_of(self, Literal literal) noexcept nogil
    cdef bint holds(self, Literal literal) noexcept nogil
    cdef Finding repair(self, bint is_final) noexcept nogil
    cdef bint choose_violated(self) noexcept nogil
    cdef void choose(self, Column column) noexcept nogil
    cdef Finding solve_chosen(self, bint is_final) noexcept nogil
    cdef void load(self, Literal literal) noexcept nogil
    cdef void load_monomial(self, Monomial monomial, int sign) noexcept nogil
