cimport cython

from farkas.solver.theories.projection.projection_theory cimport ProjectionTheory

@cython.final
cdef class FourierMotzkinTheory(ProjectionTheory):
    pass
