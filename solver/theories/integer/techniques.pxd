cimport cython

from farkas.solver.theories.integer.equations cimport Equations
from farkas.solver.theories.integer.lattice cimport Lattice
from farkas.solver.theories.integer.polyhedron cimport Polyhedron
from farkas.solver.theories.integer.relaxation cimport Relaxation
from farkas.solver.theories.integer.schedule cimport Schedule
from farkas.solver.sat.theory cimport Completion
from farkas.solver.settings cimport IntegerSettings
from farkas.solver.support.statistics cimport Statistics

@cython.final
cdef class Techniques:
    cdef IntegerSettings settings
    cdef Statistics statistics
    cdef Polyhedron polyhedron
    cdef Equations equations
    cdef Lattice lattice
    cdef Schedule schedule
    cdef long cube_version  # of the polyhedron that no cube fits

    cdef Completion attack(self, Relaxation theory) noexcept nogil
    cdef bint settle_nonbasic(self, Relaxation theory, bint onto_bounds) noexcept nogil
    cdef bint refute_rows(self, Relaxation theory) noexcept nogil
    cdef bint patch_all(self, Relaxation theory) noexcept nogil
    cdef bint find_by_rounding(self, Relaxation theory) noexcept nogil
    cdef bint solve_equalities(self, Relaxation theory) noexcept nogil
    cdef bint tighten_bounds(self, Relaxation theory) noexcept nogil
    cdef bint add_cuts(self, Relaxation theory) noexcept nogil
    cdef bint branch_on_proof(self, Relaxation theory) noexcept nogil
    cdef bint is_lattice_turn(self, Relaxation theory) noexcept nogil
