from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.trail cimport Trail

cdef void reduce_clauses(Trail trail, Clauses clauses) noexcept nogil
