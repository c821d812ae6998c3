from solver.theories.integer.polyhedron cimport Polyhedron
from solver.theories.integer.relaxation cimport Relaxation
from solver.theories.simplex.simplex cimport Simplex

cdef bint round_point(Relaxation relaxation, Polyhedron polyhedron, Simplex simplex) noexcept nogil
cdef bint fit_unit_cube(Relaxation relaxation, Polyhedron polyhedron) noexcept nogil
