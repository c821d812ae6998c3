from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.integer.relaxation cimport Relaxation

cdef bint patch(Relaxation relaxation, Column basic) noexcept nogil
