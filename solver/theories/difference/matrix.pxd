cimport cython

from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.difference.graph cimport ConstraintGraph, Vertex

cdef enum:
    LONGEST_PATH = 1 << 29
    UNREACHABLE = 1 << 30

cdef struct Cell:
    int distance
    Literal via  # an edge on a shortest path

cdef struct Change:
    int index
    Cell old

# A literal whose edge runs between the ends of a cell.
cdef struct Watcher:
    int weight
    Literal literal

cdef struct Reach:
    Vertex vertex
    int distance

@cython.final
cdef class DistanceMatrix:
    cdef ConstraintGraph graph
    cdef int size
    cdef vector[Cell] cells  # by size * source + target
    cdef vector[int] watcher_starts  # likewise
    cdef vector[Watcher] watchers  # within a cell, heaviest first
    cdef vector[Change] changes
    cdef vector[int] change_starts  # by active edge
    cdef vector[Reach] targets
    cdef vector[Literal] implied
    cdef vector[Vertex] segments

    cdef void index_edges(self, vector[Literal]* literals) noexcept nogil
    cdef bint entails(self, Literal literal) noexcept nogil
    cdef void add(self, Literal literal) noexcept nogil
    cdef void backtrack(self, int edges) noexcept nogil
    cdef void append_path(self, Vertex source, Vertex target, vector[Literal]* negated) noexcept nogil
