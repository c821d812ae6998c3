cimport cython

from farkas.solver.numbers cimport integer as Z
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector

ctypedef int Vertex

cdef enum:
    NO_EDGE = -1

# target - source <= weight
cdef struct Edge:
    Vertex source
    Vertex target
    Integer weight

# An active edge, as one of its ends sees it.
cdef struct Arc:
    Vertex neighbour
    Literal literal
    Integer weight

cdef struct Label:
    Integer distance
    Vertex vertex

@cython.final
cdef class Frontier:
    cdef vector[Label] heap

    cdef void push(self, Vertex vertex, Integer distance) noexcept nogil
    cdef Label pop(self) noexcept nogil

@cython.final
cdef class ConstraintGraph(NumberOwner):
    cdef Budget budget
    cdef vector[Edge] edges  # by literal
    cdef vector[Literal] active
    cdef vector[vector[Arc]] outgoing
    cdef vector[int] last_incoming  # by vertex: the place in `active` of the last edge to it, or NO_EDGE
    cdef vector[int] earlier_incoming  # by place in `active`, likewise
    cdef vector[Integer] potentials  # a solution of the active edges
    cdef vector[Integer] drops  # by vertex, while the potentials are repaired
    cdef vector[Literal] parents
    cdef vector[Vertex] moved
    cdef Frontier frontier
    cdef long usual_reach  # how many vertices the longer of the recent repairs lowered

    cdef void resize(self, int vertices) noexcept nogil
    cdef bint activate(self, Literal literal, vector[Literal]* cycle) noexcept nogil
    cdef void backtrack(self, int size) noexcept nogil
    cdef bint repair(self, Literal literal, vector[Literal]* cycle) noexcept nogil
    cdef bint spread(self, Literal literal, bint raises, long most_moved) noexcept nogil
    cdef bint settle(self, Literal literal, bint raises, vector[Literal]* cycle) noexcept nogil
    cdef inline void note_drop(self, Vertex vertex, Integer drop, Literal parent) noexcept nogil

cdef inline Integer slack_of(ConstraintGraph graph, Literal literal) noexcept nogil:
    cdef Edge edge = graph.edges[literal]
    return Z.subtract(Z.add(graph.potentials[edge.source], edge.weight), graph.potentials[edge.target])
