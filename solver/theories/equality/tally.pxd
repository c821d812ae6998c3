cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.theories.equality.explainer cimport Step

@cython.final
cdef class StepTally:
    cdef HashIndex index
    cdef vector[Step] steps
    cdef vector[int] counts

    cdef int count(self, Step step) noexcept nogil
    cdef void restart(self, Step step) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef int find(self, Step step) noexcept nogil
