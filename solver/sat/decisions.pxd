cimport cython

from solver.sat.literal cimport Literal, Variable
from solver.sat.trail cimport Trail
from solver.sat.vsids cimport Vsids
from solver.support.containers cimport vector
from solver.theories.theory cimport Theories

@cython.final
cdef class Decisions:
    cdef Trail trail
    cdef Theories theories
    cdef Vsids order
    cdef vector[Literal] saved  # by variable: how it was last assigned

    cdef void resize(self, int variables) noexcept nogil
    cdef Literal choose(self) noexcept nogil
    cdef void note_conflict(self, vector[Variable]* involved) noexcept nogil
    cdef void before_backtrack(self, int level) noexcept nogil
