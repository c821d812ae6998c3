from solver.theories.forms cimport Column
from solver.theories.integer.relaxation cimport Relaxation

cdef bint patch(Relaxation relaxation, Column basic) noexcept nogil
