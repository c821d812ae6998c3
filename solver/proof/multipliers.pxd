cimport cython

from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.simplex.simplex cimport Simplex

@cython.final
cdef class Multipliers:
    cdef Arithmetic theory
    cdef Simplex simplex
    cdef Accumulator sum
    cdef vector[Integer] found  # by literal of the lemma; valid until the next garbage collection

    cdef bint find(self, vector[Literal]* lemma) noexcept nogil
    cdef bint ones_suffice(self, vector[Literal]* lemma) noexcept nogil
    cdef void clear_tableau(self, vector[Literal]* lemma) noexcept nogil
