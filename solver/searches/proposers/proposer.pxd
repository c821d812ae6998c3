from farkas.solver.sat.engine cimport Engine, Verdict
from farkas.solver.sat.literal cimport Literal
from farkas.solver.searches.search cimport Search
from farkas.solver.support.containers cimport vector
from farkas.solver.support.random cimport RandomState

cdef class Proposer(Search):
    cdef RandomState random
    cdef vector[long] numbers  # by column that is no slack
    cdef vector[Literal] propositions  # those that the proposal settles
    cdef Engine judge  # after SAT, its trail has the model

    cdef Verdict confirm(self, str counter)
    cdef Literal true_literal(self, int atom) noexcept
