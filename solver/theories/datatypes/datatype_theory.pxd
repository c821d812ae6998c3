cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Signature
from farkas.solver.theories.equality.egraph cimport Member
from farkas.solver.theories.equality.extension cimport Extension

# A constructor on the way down, and the field that the way goes on through.
cdef struct Descent:
    Member member
    int field

@cython.final
cdef class DatatypeTheory(Extension):
    cdef Signature signature
    cdef vector[Member] fields
    cdef vector[unsigned char] marks  # by root
    cdef vector[Descent] path
    cdef long splits, cycles

    cdef bint is_small_enumeration(self, int sort) noexcept nogil
    cdef void split(self, Member member) noexcept nogil
    cdef bint split_where_needed(self) noexcept nogil
    cdef void split_if_open(self, Member member) noexcept nogil
    cdef bint find_cycle(self, Member start) noexcept nogil
    cdef void explain_cycle(self, Member root) noexcept nogil
