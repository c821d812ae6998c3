cimport cython

from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector

cdef struct Descent:
    Literal literal
    int next_watch
    int number  # in order of discovery, from 1

@cython.final
cdef class Components:
    cdef Clauses clauses
    cdef vector[Literal] representatives  # by literal: that of the oldest variable in its component
    cdef vector[Literal] finished  # each literal after those that it implies outside its component
    cdef vector[int] lowest  # by literal: 0 until it is discovered
    cdef vector[Literal] unfinished
    cdef vector[Descent] path
    cdef int discovered

    cdef void find(self) noexcept nogil
    cdef void enter(self, Literal literal) noexcept nogil
    cdef void close(self, Literal entrance) noexcept nogil
