from farkas.solver.theories.integer.polyhedron cimport Polyhedron
from farkas.solver.theories.integer.relaxation cimport Relaxation
from farkas.solver.theories.simplex.simplex cimport Simplex

cdef bint round_point(Relaxation relaxation, Polyhedron polyhedron, Simplex simplex) noexcept nogil
cdef bint fit_unit_cube(Relaxation relaxation, Polyhedron polyhedron) noexcept nogil
