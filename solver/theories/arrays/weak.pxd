cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.theories.equality.egraph cimport EGraph, Member
from farkas.solver.theories.equality.hub cimport Hub

cdef enum:
    EVERY_INDEX = -1  # as a key: that of a constant array's read, and one that no store has

cdef struct Edge:
    Member store
    Member neighbour  # a root
    Member key  # of the store's index
    int next  # of the same root

# An array has this value at this index. A constant array is a read without an index.
cdef struct Read:
    Member component
    Member key  # of the index
    Member array
    Member index
    Member value

@cython.final
cdef class WeakGraph:
    cdef Hub hub
    cdef EGraph egraph
    cdef vector[Edge] edges
    cdef vector[int] first_edges  # by root
    cdef vector[Member] components  # by root of an array: the least root that stores connect it with
    cdef vector[Read] reads  # by component, then key
    cdef vector[bint] has_constant  # by component
    cdef vector[bint] is_marked  # by component: the model must set it apart from all others

    # Of the floods since `drain`.
    cdef vector[Member] flooded  # roots
    cdef vector[int] sources  # by root: the read that reached it, or -1
    cdef vector[Member] arrivals  # by root: the store that it was reached through

    cdef void build(self) noexcept nogil
    cdef void connect(self, Member store, Member root, Member neighbour) noexcept nogil
    cdef int group_end(self, int first) noexcept nogil
    cdef void flood(self, Member start, Member key, int source) noexcept nogil
    cdef void drain(self) noexcept nogil

cdef inline bint precedes(const Read& first, const Read& second) noexcept nogil:
    if first.component != second.component:
        return first.component < second.component
    return first.key < second.key if first.key != second.key else first.value < second.value
