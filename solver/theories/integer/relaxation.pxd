from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.settings cimport IntegerSettings
from farkas.solver.support.containers cimport vector
from farkas.solver.support.random cimport RandomState
from farkas.solver.theories.forms cimport Column, Monomial
from farkas.solver.theories.simplex.bounds cimport Side
from farkas.solver.theories.simplex.real_theory cimport RealTheory

cdef class Relaxation(RealTheory):
    cdef IntegerSettings integer_settings
    cdef Accumulator sum  # over variables
    cdef vector[Monomial] monomials
    cdef vector[Literal] supports  # the bounds that the deduction under way rests on
    cdef Accumulator split  # over columns: the deduction holds over the reals on each side of this <= 0
    cdef RandomState random
    cdef int integer_variables
    cdef vector[Column] fractional  # those whose value is not whole
    cdef vector[Rational] solution  # by variable: a model found off the simplex point, or empty

    cdef bint find_fractional(self) noexcept nogil
    cdef void add_column(self, Column column, Rational factor) noexcept nogil
    cdef Literal take_upper_bound(self) noexcept nogil
    cdef Column take_column(self) noexcept nogil
    cdef void cite(self, Column column, Side side) noexcept nogil
    cdef void withdraw(self) noexcept nogil
    cdef void conclude(self, Literal conclusion) noexcept nogil
    cdef void branch(self, Literal literal) noexcept nogil

    cdef void hint_split(self, Literal conclusion) noexcept nogil
