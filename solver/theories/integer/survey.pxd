cimport cython

from farkas.solver.numbers cimport rational as Q
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.integer.polyhedron cimport Extent, Polyhedron
from farkas.solver.theories.simplex.bounds cimport Side
from farkas.solver.theories.simplex.simplex cimport Simplex

cdef struct Width:
    Rational size
    Column column

@cython.final
cdef class Survey(NumberOwner):
    cdef Polyhedron polyhedron
    cdef Simplex simplex
    cdef vector[Extent] ranges  # the polyhedron's, closed where it is bounded
    cdef vector[Width] bounded  # the columns that are bounded both ways, narrowest first
    cdef vector[Rational] ray  # leads away from the bounds of all other columns
    cdef vector[Rational] centre  # a point well inside, or empty

    cdef void run(self) noexcept nogil
    cdef void find_ray(self) noexcept nogil
    cdef void close_ranges(self) noexcept nogil
    cdef void narrow_range(self, int index, Side side) noexcept nogil
    cdef bint reaches(self, int index, Side side, int halvings) noexcept nogil
    cdef void find_centre(self) noexcept nogil
    cdef DeltaRational inset(self, int index, Side side, int halvings) noexcept nogil
    cdef Rational width(self, int index) noexcept nogil

cdef inline bint narrower(Width first, Width second) noexcept nogil:
    cdef int order = Q.compare(first.size, second.size)
    return order < 0 if order else first.column < second.column
