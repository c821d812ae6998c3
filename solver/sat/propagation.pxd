from solver.sat.clauses cimport Clauses
from solver.sat.literal cimport Literal
from solver.sat.trail cimport Trail
from solver.support.containers cimport vector

cdef bint propagate_clauses(Trail trail, Clauses clauses, vector[Literal]* conflict) noexcept nogil
