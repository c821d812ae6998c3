cimport cython

from solver.sat.literal cimport Literal, Variable
from solver.sat.trail cimport Trail
from solver.sat.vsids cimport Vsids
from solver.settings cimport Settings
from solver.support.containers cimport vector
from solver.theories.theory cimport Theories

@cython.final
cdef class Decisions:
    cdef Trail trail
    cdef Theories theories
    cdef Settings settings
    cdef Vsids order
    cdef vector[Literal] saved  # by variable: how it was last assigned
    cdef vector[Literal] targets  # by variable, or NO_LITERAL
    cdef int target_size

    cdef void resize(self, int variables) noexcept nogil
    cdef Literal choose(self, bint is_stable) noexcept nogil
    cdef void note_conflict(self, vector[Variable]* involved) noexcept nogil
    cdef void note_consistent(self, int size) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
