cimport cython

from farkas.solver.theories.integer.relaxation cimport Relaxation
from farkas.solver.theories.integer.techniques cimport Techniques

@cython.final
cdef class IntegerTheory(Relaxation):
    cdef Techniques techniques  # None until the first fractional point
