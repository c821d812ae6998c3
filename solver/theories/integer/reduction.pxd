cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector

@cython.final
cdef class BasisReduction(NumberOwner):
    cdef Budget budget
    cdef vector[vector[Integer]] basis  # independent on the coordinates that have weight
    cdef vector[Integer] weights  # the squared length of a vector is Σ weight · coordinate²
    cdef vector[Integer] volumes  # at k: the Gram determinant of the first k vectors
    cdef vector[vector[Integer]] projections  # at k, j: the Gram-Schmidt coefficient times volumes[j + 1]

    cdef void run(self) noexcept nogil
    cdef void orthogonalize(self, int index) noexcept nogil
    cdef void shorten(self, int index, int earlier) noexcept nogil
    cdef bint swap_if_shorter(self, int index) noexcept nogil
