from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.simplex.simplex cimport Simplex

cdef bint nudge(Simplex simplex, Column variable, int reach) noexcept nogil
