cimport cython

from farkas.solver.sat.clauses cimport Clause, ClauseRef, Clauses
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector

cdef struct Step:
    Literal literal
    int next_watch

@cython.final
cdef class Probing:
    cdef Trail trail
    cdef Clauses clauses
    cdef vector[Literal] parents  # by literal on level 1: the one that implied it through a binary clause
    cdef vector[int] positions  # likewise: on the trail
    cdef vector[Step] path
    cdef vector[Literal] resolvents  # of the latest visit, in pairs
    cdef long steps

    cdef Literal visit(self, Literal root) noexcept nogil
    cdef Literal walk(self, Literal start, Literal parent) noexcept nogil
    cdef void reach(self, Literal literal, Literal parent) noexcept nogil
    cdef Literal visit_long_clauses(self, Literal falsified) noexcept nogil
    cdef bint rewatch(self, ClauseRef reference, Literal falsified) noexcept nogil
    cdef Literal resolve(self, Clause* clause) noexcept nogil
    cdef Literal dominator(self, Literal first, Literal second) noexcept nogil
