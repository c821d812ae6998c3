cimport cython

from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Skeleton:
    cdef Engine engine
    cdef vector[Literal] literals
    cdef vector[int] starts  # by clause, and the end of the last
    cdef vector[vector[int]] occurrences  # by variable: its clauses
    cdef vector[int] placed  # by clause: how many of its variables are in the order
    cdef vector[int] scores  # by variable: its neighbours in the order, or PLACED
    cdef vector[long] queue  # a heap, with stale entries
    cdef vector[Variable] order

    cdef void read_clauses(self) noexcept nogil
    cdef void add(self, Literal* literals, int size) noexcept nogil
    cdef void choose_order(self) noexcept nogil
    cdef void place(self, Variable variable, bint attracts) noexcept nogil
    cdef void enqueue(self, Variable variable) noexcept nogil
