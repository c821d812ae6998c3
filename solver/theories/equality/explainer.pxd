cimport cython

from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.equality.egraph cimport Cause, EGraph, Member

# Part of an explanation: two equations through `middle`, or with NO_MEMBER there, a congruence.
cdef struct Step:
    Member left
    Member middle
    Member right

@cython.final
cdef class Explainer:
    cdef EGraph egraph
    cdef vector[Literal]* clause
    cdef int usable  # how many of the asserted literals may serve as shortcuts
    cdef vector[Step] steps  # since someone last cleared them
    cdef vector[Member] pairs  # still to explain
    cdef vector[Member] path
    cdef vector[int] positions  # by member: on the path, or -1
    cdef vector[long] edge_stamps  # by member: when the edge to its parent was last explained
    cdef long stamp

    cdef void begin(self, vector[Literal]* clause) noexcept nogil
    cdef void equality(self, Member left, Member right) noexcept nogil
    cdef void cause(self, Cause cause, vector[Literal]* clause) noexcept nogil

    cdef void find_path(self, Member left, Member right) noexcept nogil
    cdef void follow_path(self) noexcept nogil
    cdef int take_shortcut(self, int position) noexcept nogil
