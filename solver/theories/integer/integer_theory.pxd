cimport cython

from solver.theories.simplex.real_theory cimport RealTheory

@cython.final
cdef class IntegerTheory(RealTheory):
    pass
