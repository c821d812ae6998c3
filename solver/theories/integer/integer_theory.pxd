cimport cython

from solver.support.random cimport RandomState
from solver.theories.integer.equations cimport Equations
from solver.theories.integer.lattice cimport Lattice
from solver.theories.integer.polyhedron cimport Polyhedron
from solver.theories.integer.relaxation cimport Relaxation
from solver.theories.theory cimport Completion

# When a technique runs next, counted in fractional points. It runs more rarely while it is of no use.
cdef struct Turn:
    long due
    long period

@cython.final
cdef class IntegerTheory(Relaxation):
    cdef Polyhedron polyhedron
    cdef Equations equations
    cdef Lattice lattice
    cdef long points
    cdef long cube_version  # of the polyhedron that no cube fits
    cdef long lattice_steps_left
    cdef Turn cube_turn, equalities_turn, tightening_turn, cut_turn, proof_turn, lattice_turn
    cdef RandomState random

    cdef void restart_schedule(self) noexcept nogil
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
    cdef void branch_on_variable(self) noexcept nogil
    cdef bint reschedule(self, Turn* turn, bint was_useful, long least_period) noexcept nogil
