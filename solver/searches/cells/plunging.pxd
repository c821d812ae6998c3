cimport cython

from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.theories.simplex.real_theory cimport RealTheory
from farkas.solver.theories.simplex.simplex cimport Feasibility, Simplex

@cython.final
cdef class Plunging:
    cdef RealTheory theory
    cdef Simplex simplex
    cdef vector[Literal] doubtful  # the sides on which no point of the cell is known yet
    cdef vector[Literal] antecedents
    cdef long plunges, implications  # since the last report

    cdef int imply_sides(self, vector[Variable]* hyperplanes) noexcept nogil
    cdef void report(self, Statistics statistics)

    cdef Feasibility plunge(self, Literal side) noexcept nogil
    cdef void rule_out(self, Literal side) noexcept nogil
    cdef bint clear_doubts(self) noexcept nogil
    cdef Literal side_of_point(self, Variable hyperplane) noexcept nogil
