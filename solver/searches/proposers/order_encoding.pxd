cimport cython

from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector

# The values low, low + step, ... high. The literal for "at most the nth" is `first` + n in `rungs`.
cdef struct Unary:
    long low, high, step
    int first

@cython.final
cdef class OrderEncoding:
    cdef Engine engine
    cdef vector[Literal] rungs
    cdef vector[Literal] clause

    cdef Unary new_number(self, long low, long high) noexcept nogil
    cdef Unary times(self, Unary number, long factor) noexcept nogil
    cdef Literal at_most(self, Unary number, long limit) noexcept nogil
    cdef void require_sum(self, Literal guard, vector[Unary]* terms, long limit) noexcept nogil
    cdef void require_three(self, Literal guard, Unary first, Unary second, Unary third, long limit) noexcept nogil
    cdef void add(self, Literal first, Literal second, Literal third, Literal fourth) noexcept nogil
    cdef long value_of(self, Unary number) noexcept nogil
