cimport cython

from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column, Forms
from farkas.solver.theories.simplex.simplex cimport Simplex

cdef struct Extent:
    Column column
    bint has[2]  # by side
    DeltaRational end[2]

@cython.final
cdef class Polyhedron(NumberOwner):
    cdef Forms forms
    cdef Simplex simplex  # a second one, for questions about variations of these constraints
    cdef vector[Literal] literals
    cdef vector[Extent] extents
    cdef long version  # changes whenever the constraints do
    cdef vector[Literal] candidates

    cdef void update(self, Arithmetic theory) noexcept nogil
    cdef void forget_columns(self, Column first) noexcept nogil
    cdef void assert_extents(self) noexcept nogil
    cdef bint fix_near(self, Column column, Integer target) noexcept nogil
    cdef void read_point(self, Simplex simplex, vector[Rational]* point) noexcept nogil
    cdef Rational value_at(self, Column column, vector[Rational]* point) noexcept nogil
    cdef bint contains(self, vector[Rational]* point) noexcept nogil
