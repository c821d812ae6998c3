cimport cython

from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.heuristics.scores cimport Scores
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex

cdef enum:
    NO_ENTRY = -1

cdef struct Entry:
    int start  # in `literals`
    int size
    int older
    int newer

@cython.final
cdef class ClauseList:
    cdef Trail trail
    cdef vector[Literal] literals
    cdef vector[Entry] entries
    cdef HashIndex index  # of the entries, by their literals
    cdef int front
    cdef int cursor  # the entries ahead of it offer nothing to decide

    cdef void add(self, Literal* literals, int size) noexcept nogil
    cdef int find(self, Literal* literals, int size) noexcept nogil
    cdef void move_to_front(self, int entry) noexcept nogil
    cdef Literal pick(self, Scores scores) noexcept nogil
    cdef void rewind(self) noexcept nogil
    cdef void follow(self, Clauses clauses) noexcept nogil
    cdef void link(self, int entry) noexcept nogil
    cdef inline bint is_satisfied(self, int entry) noexcept nogil
