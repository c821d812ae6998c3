cimport cython

from farkas.solver.support.budget cimport Budget

ctypedef int Technique

cdef enum:
    ROUNDING
    EQUALITIES
    TIGHTENING
    CUTS
    PROOFS
    SURVEY  # of a new polyhedron, for the lattice step
    TECHNIQUES

cdef struct Turn:
    long least_period  # in fractional points
    long period
    long due_point
    long due_tick

@cython.final
cdef class Schedule:
    cdef Budget budget
    cdef Turn turns[TECHNIQUES]
    cdef long points  # fractional ones, since the last model
    cdef Technique running  # or -1
    cdef long started
    cdef long stretch_start
    cdef long stretch_length

    cdef void restart(self) noexcept nogil
    cdef bint is_due(self, Technique technique) noexcept nogil
    cdef bint begin(self, Technique technique) noexcept nogil
    cdef bint end(self, bint was_useful) noexcept nogil
    cdef bint is_lattice_stretch(self, int variables) noexcept nogil
