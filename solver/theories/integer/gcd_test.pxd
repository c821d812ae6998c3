from farkas.solver.theories.integer.relaxation cimport Relaxation
from farkas.solver.theories.simplex.tableau cimport Row

cdef bint refute_by_divisibility(Relaxation relaxation, Row row) noexcept nogil
