cimport cython

from farkas.solver.numbers.accumulator cimport Summand
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.integer.equations cimport Equations
from farkas.solver.theories.integer.polyhedron cimport Polyhedron
from farkas.solver.theories.integer.reduction cimport BasisReduction
from farkas.solver.theories.integer.relaxation cimport Relaxation
from farkas.solver.theories.integer.survey cimport Survey
from farkas.solver.sat.theory cimport Completion

@cython.final
cdef class Lattice(NumberOwner):
    cdef Polyhedron polyhedron
    cdef Equations equations
    cdef Survey survey
    cdef BasisReduction reduction
    cdef long version  # of the polyhedron that the survey and the following describe
    cdef vector[vector[Summand]] directions  # combinations of bounded columns that must be whole
    cdef int constant_directions  # the first ones, which come from equalities alone
    cdef Integer denominator  # common to the others
    cdef vector[Rational] point

    cdef Completion step(self, Relaxation relaxation) noexcept nogil
    cdef Completion round_point(self, Relaxation relaxation) noexcept nogil
    cdef void find_directions(self) noexcept nogil
    cdef void reduce_directions(self) noexcept nogil
    cdef bint dive_from_centre(self, Relaxation relaxation) noexcept nogil
    cdef int first_fractional(self) noexcept nogil
    cdef Rational value_at(self, int direction, vector[Rational]* point) noexcept nogil
    cdef void escape_along_ray(self, vector[Rational]* solution) noexcept nogil
