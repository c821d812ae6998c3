cimport cython

from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Shelf:
    cdef vector[Variable] variables
    cdef vector[Literal] literals  # of each clause, that of its eliminated variable first
    cdef vector[int] starts  # by clause

    cdef void put(self, Literal pivot, Literal* literals, int size) noexcept nogil
    cdef void restore(self, Engine engine) noexcept nogil
