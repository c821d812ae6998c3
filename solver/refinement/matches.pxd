cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport Hash, HashIndex
from farkas.solver.theories.equality.route cimport EqualityRoute

cdef struct Match:
    int universal
    int generation
    int first  # in `values`
    int size

@cython.final
cdef class Matches:
    cdef EqualityRoute route
    cdef vector[Match] entries
    cdef vector[Ref] values
    cdef int used  # so many entries have become instances
    cdef HashIndex table

    cdef void begin_round(self) noexcept
    cdef bint offer(self, int universal, int generation, vector[Ref]* values) noexcept
    cdef int least_generation(self) noexcept
    cdef void select(self, int last_generation, int most) noexcept
    cdef void forget(self, int kept) noexcept

    cdef Hash hash_of(self, int universal, Ref* values, int size) noexcept
    cdef int class_of(self, Ref value) noexcept
