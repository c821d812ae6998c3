from farkas.solver.sat.theory cimport Theory
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.equality.egraph cimport EGraph, Member
from farkas.solver.theories.equality.hub cimport Hub

cdef class Extension(Theory):
    cdef Hub hub
    cdef EGraph egraph
    cdef int greeted  # how many members
    cdef vector[int] scopes  # `greeted` at the start of each

    cdef void greet(self, Member member) noexcept nogil
