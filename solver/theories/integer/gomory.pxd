from farkas.solver.theories.integer.relaxation cimport Relaxation
from farkas.solver.theories.simplex.tableau cimport Row

cdef bint add_gomory_cut(Relaxation relaxation, Row row) noexcept nogil
