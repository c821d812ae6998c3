cimport cython

from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.searches.gdpll.feasible cimport Premise
from farkas.solver.support.containers cimport vector


from libc.stdint cimport uint64_t

cdef struct LoggedClause:
    bint is_given  # then its one premise is the engine's clause
    int first_literal
    int first_premise

@cython.final
cdef class Log:
    cdef Trail trail
    cdef Clauses clauses
    cdef vector[LoggedClause] entries  # and one more, for the clause under way
    cdef vector[Literal] literals
    cdef vector[uint64_t] premises  # fingerprints
    cdef int settled  # how many literals of the trail have their unit clause

    cdef void give(self, Literal* original, vector[Literal]* clause) noexcept nogil
    cdef void use(self, Premise premise) noexcept nogil
    cdef void use_unit(self, Literal literal) noexcept nogil
    cdef void conclude(self, Literal* clause, int size) noexcept nogil
    cdef void settle_units(self) noexcept nogil
