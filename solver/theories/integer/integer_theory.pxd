cimport cython

from solver.theories.integer.equations cimport Equations
from solver.theories.integer.lattice cimport Lattice
from solver.theories.integer.polyhedron cimport Polyhedron
from solver.theories.integer.relaxation cimport Relaxation
from solver.theories.integer.schedule cimport Schedule
from solver.theories.theory cimport Completion

@cython.final
cdef class IntegerTheory(Relaxation):
    cdef Polyhedron polyhedron
    cdef Equations equations
    cdef Lattice lattice
    cdef Schedule schedule
    cdef long cube_version  # of the polyhedron that no cube fits

    cdef Completion attack_fractional_point(self) noexcept nogil
    cdef bint settle_nonbasic(self, bint onto_bounds) noexcept nogil
    cdef bint refute_rows(self) noexcept nogil
    cdef bint patch_all(self) noexcept nogil
    cdef bint find_by_rounding(self) noexcept nogil
    cdef bint solve_equalities(self) noexcept nogil
    cdef bint tighten_bounds(self) noexcept nogil
    cdef bint add_cuts(self) noexcept nogil
    cdef bint branch_on_proof(self) noexcept nogil
    cdef bint is_lattice_turn(self) noexcept nogil
