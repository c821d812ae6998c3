from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector

cdef bint propagate_clauses(Trail trail, Clauses clauses, vector[Literal]* conflict) noexcept nogil
