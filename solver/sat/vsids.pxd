cimport cython

from farkas.solver.sat.literal cimport Variable
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Vsids:
    cdef vector[double] activities
    cdef vector[int] positions  # in the heap, or -1
    cdef vector[Variable] heap
    cdef double increment

    cdef void resize(self, int variables) noexcept nogil
    cdef void insert(self, Variable variable) noexcept nogil
    cdef void remove(self, Variable variable) noexcept nogil
    cdef void bump(self, Variable variable) noexcept nogil
    cdef void rank(self, Variable variable, double activity) noexcept nogil
    cdef void decay(self, double factor) noexcept nogil
    cdef inline bint precedes(self, Variable first, Variable second) noexcept nogil
    cdef void sift_up(self, Variable variable, int position) noexcept nogil
    cdef void sift_down(self, Variable variable, int position) noexcept nogil
