cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.refinement.candidate cimport Candidate
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport Hash, HashIndex, mix
from farkas.solver.theories.equality.egraph cimport EGraph, Member
from farkas.solver.theories.equality.hub cimport Hub

cdef struct Posting:
    Member member
    int subject
    int place
    Member key

@cython.final
cdef class TermIndex:
    cdef Candidate candidate
    cdef Hub hub
    cdef EGraph egraph
    cdef vector[Ref] refs  # by member, or NO_REF for one that a theory made up
    cdef vector[int] generations  # likewise
    cdef vector[Member] members  # those that may be matched
    cdef vector[Posting] postings
    cdef HashIndex table
    cdef HashIndex signatures  # an entry for each of `members`
    cdef set stored_sorts  # of arrays with a store

    cdef void build(self, bint takes_irrelevant)
    cdef void add_classes(self) noexcept
    cdef bint is_repeat(self, Member member) noexcept
    cdef void post(self, Member member, int subject, int place, Member key) noexcept

cdef inline Hash hash_of(int subject, int place, Member key) noexcept nogil:
    return mix(mix(mix(0, subject), place), key)
