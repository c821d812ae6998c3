cimport cython

from solver.numbers.integer cimport Integer
from solver.support.budget cimport Budget
from solver.support.containers cimport vector

@cython.final
cdef class BasisReduction:
    cdef Budget budget
    cdef vector[vector[Integer]] basis
    cdef vector[double] weights  # by coordinate; they define length
    cdef vector[vector[double]] approximations  # of the weighted vectors
    cdef vector[vector[double]] projections  # the Gram-Schmidt coefficients
    cdef vector[double] heights  # squared lengths of the orthogonal parts
    cdef long work

    cdef void run(self) noexcept nogil
    cdef bint approximate(self, int index) noexcept nogil
    cdef void orthogonalize(self, int index) noexcept nogil
    cdef bint shorten(self, int index) noexcept nogil
