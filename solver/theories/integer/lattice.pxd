cimport cython

from solver.numbers cimport rational as Q
from solver.numbers.accumulator cimport Summand
from solver.numbers.heap cimport NumberOwner
from solver.numbers.integer cimport Integer
from solver.numbers.rational cimport Rational
from solver.support.containers cimport vector
from solver.theories.forms cimport Column
from solver.theories.integer.equations cimport Equations
from solver.theories.integer.polyhedron cimport Extent, Polyhedron
from solver.theories.integer.reduction cimport BasisReduction
from solver.theories.integer.relaxation cimport Relaxation
from solver.theories.theory cimport Completion

cdef struct Width:
    Rational size
    Column column

@cython.final
cdef class Lattice(NumberOwner):
    cdef Polyhedron polyhedron
    cdef Equations equations
    cdef BasisReduction reduction
    cdef long version  # of the polyhedron that the following describe
    cdef vector[Width] bounded  # the columns that are bounded both ways, narrowest first
    cdef vector[Rational] ray  # leads away from the bounds of all other columns
    cdef vector[vector[Summand]] directions  # combinations of bounded columns that must be whole
    cdef int constant_directions  # the first ones, which come from equalities alone
    cdef Integer denominator  # common to the others
    cdef vector[Extent] ranges
    cdef vector[Rational] point

    cdef Completion step(self, Relaxation relaxation) noexcept nogil
    cdef bint find_bounded_columns(self) noexcept nogil
    cdef void close_ranges(self) noexcept nogil
    cdef void find_directions(self) noexcept nogil
    cdef void reduce_directions(self) noexcept nogil
    cdef void escape_along_ray(self, vector[Rational]* solution) noexcept nogil

cdef inline bint narrower(Width first, Width second) noexcept nogil:
    cdef int order = Q.compare(first.size, second.size)
    return order < 0 if order else first.column < second.column
