cimport cython

from farkas.solver.sat.literal cimport Variable
from farkas.solver.support.containers cimport vector

cdef struct Ranked:
    double activity
    Variable variable

@cython.final
cdef class Vsids:
    cdef vector[double] activities
    cdef vector[int] positions  # in the heap, or -1
    cdef vector[Ranked] heap
    cdef double increment

    cdef void resize(self, int variables) noexcept nogil
    cdef void insert(self, Variable variable) noexcept nogil
    cdef void remove(self, Variable variable) noexcept nogil
    cdef void bump(self, Variable variable) noexcept nogil
    cdef void rank(self, Variable variable, double activity) noexcept nogil
    cdef void decay(self, double factor) noexcept nogil
    cdef void sift_up(self, Ranked entry, int position) noexcept nogil
    cdef int sink_hole(self, int position) noexcept nogil

# Without a branch, as the processor could not predict it.
cdef inline bint precedes(const Ranked& first, const Ranked& second) noexcept nogil:
    return (first.activity > second.activity) | ((first.activity == second.activity) & (first.variable < second.variable))
