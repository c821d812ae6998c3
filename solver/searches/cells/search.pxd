cimport cython

from farkas.solver.searches.cells.plunging cimport Plunging
from farkas.solver.sat.engine cimport Verdict
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Trail
from farkas.solver.searches.search cimport Search
from farkas.solver.support.containers cimport vector
from farkas.solver.support.random cimport RandomState

@cython.final
cdef class CellTraversal(Search):
    cdef Trail trail
    cdef Plunging plunging
    cdef RandomState random
    cdef vector[Variable] hyperplanes  # all the atoms
    cdef vector[Variable] crossing  # the open ones; after `add_implications`, each passes through the cell
    cdef int depth  # the levels up to here hold assumptions and splits, the later ones Boolean decisions
    cdef vector[unsigned char] is_blamed  # by variable, during `leave_cell`
    cdef vector[Literal] blamed
    cdef long cells  # entered since the last report

    cdef Verdict traverse(self) noexcept nogil
    cdef bint add_implications(self) noexcept nogil
    cdef bint is_inside_final_cell(self) noexcept nogil
    cdef void split(self) noexcept nogil
    cdef bint decide_boolean(self) noexcept nogil
    cdef bint escape(self) noexcept nogil
    cdef bint leave_cell(self) noexcept nogil
    cdef void blame(self, vector[Literal]* literals) noexcept nogil
    cdef void cross(self, Literal side) noexcept nogil
