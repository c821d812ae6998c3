cimport cython

from farkas.solver.searches.gdpll.snapshot cimport Snapshot, Vertex
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column

ctypedef int Node  # a literal, or a column after all of those

cdef struct Visit:
    Node node
    int arcs_followed

@cython.final
cdef class FlowOrder:
    cdef Snapshot snapshot
    cdef vector[vector[Node]] successors  # by all clauses
    cdef vector[vector[Node]] predecessors  # by unit clauses alone
    cdef vector[Column] columns  # the numeric variables, in order
    cdef vector[int] places  # by vertex: its index in `columns`, or that of the one it goes before
    cdef vector[Vertex] vertices  # the result

    cdef void add_arcs(self, int clause) noexcept nogil
    cdef void list_in_breadth(self) noexcept nogil
    cdef void put_causes_first(self) noexcept nogil
    cdef void place_propositions(self, int clause, bint by_atoms) noexcept nogil
