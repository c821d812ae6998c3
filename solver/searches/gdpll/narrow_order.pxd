cimport cython

from farkas.solver.searches.gdpll.snapshot cimport Snapshot, Vertex
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex

cdef struct Pair:
    Vertex low
    Vertex high

@cython.final
cdef class NarrowOrder:
    cdef Snapshot snapshot
    cdef Budget budget
    cdef vector[Pair] edges
    cdef HashIndex index  # of `edges`
    cdef vector[vector[Vertex]] neighbours  # those that were eliminated first are left in
    cdef vector[int] degrees
    cdef vector[vector[Vertex]] by_degree  # stacks, with stale entries
    cdef vector[Vertex] clique
    cdef vector[Vertex] eliminated
    cdef vector[int] times  # by vertex: its index in `eliminated`, or REMAINING
    cdef vector[Vertex] vertices  # the result

    cdef bint find(self) noexcept nogil
    cdef bint gather(self, int clause) noexcept nogil
    cdef void admit(self, Vertex vertex) noexcept nogil
    cdef void join_clique(self) noexcept nogil
    cdef void offer(self, Vertex vertex) noexcept nogil
    cdef void eliminate(self, Vertex vertex) noexcept nogil
    cdef void walk_tree(self) noexcept nogil
