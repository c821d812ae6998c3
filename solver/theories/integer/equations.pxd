cimport cython

from farkas.solver.numbers.accumulator cimport Accumulator, Summand
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column, Forms

ctypedef int Key  # a variable, by its column; then the value at which each column is held; then parameters

@cython.final
cdef class Equations(NumberOwner):
    cdef Forms forms
    cdef Budget budget
    cdef int columns
    cdef Accumulator sum  # the expression at hand
    cdef vector[vector[Summand]] solutions  # in the order found; each mentions only keys solved later, or never
    cdef vector[Key] solved  # what each is the solution for
    cdef vector[int] ranks  # by key: its place in `solved`, or -1
    cdef vector[int] queue  # a heap of negated ranks
    cdef vector[Summand] expression  # what `reduce` left: unknowns
    cdef vector[Summand] held  # and the multiples of columns held still, by column

    cdef void reset(self) noexcept nogil
    cdef void reduce(self, Column column) noexcept nogil
    cdef bint hold(self, Column column) noexcept nogil
    cdef Rational integer_content(self) noexcept nogil
    cdef bint has_exploded(self) noexcept nogil
    cdef void solve(self, vector[Rational]* point, vector[Rational]* values) noexcept nogil

    cdef inline bint is_held(self, Key key) noexcept nogil
    cdef inline bint is_real(self, Key key) noexcept nogil
    cdef void add(self, Key key, Rational coefficient) noexcept nogil
    cdef vector[Summand]* new_solution(self, Key key) noexcept nogil
    cdef void solve_for(self, int position) noexcept nogil
    cdef void shrink_coefficients(self, int position) noexcept nogil
