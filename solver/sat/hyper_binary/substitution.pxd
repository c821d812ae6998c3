cimport cython

from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.hyper_binary.components cimport Components
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector

cdef struct Tie:
    Literal replaced
    Literal representative

@cython.final
cdef class Substitution:
    cdef Trail trail
    cdef Clauses clauses
    cdef Components components
    cdef vector[Tie] ties
    cdef vector[Literal] touched  # those of the clauses that have become binary, or have changed as such
    cdef vector[Literal] clause
    cdef vector[long] pairs  # binary clauses, one literal in each half
    cdef bint is_refuted

    cdef bint note_equivalences(self) noexcept nogil
    cdef void rewrite(self) noexcept nogil
    cdef void restore_ties(self) noexcept nogil
    cdef void take_out_binaries(self) noexcept nogil
    cdef void put_back_binaries(self) noexcept nogil
    cdef bint is_affected(self, Literal* literals, int size) noexcept nogil
    cdef void add_image(self, Literal* literals, int size, int glue) noexcept nogil
    cdef void add_binary(self, Literal first, Literal second) noexcept nogil
