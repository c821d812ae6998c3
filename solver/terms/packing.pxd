cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

ctypedef int Place  # what a parcel calls a term

@cython.final
cdef class Packer:
    cdef TermStore terms
    cdef int shared
    cdef int count  # of the terms in the parcel
    cdef vector[Place] places  # by term from `shared` on, or NO_TERM
    cdef vector[TermId] pending
    cdef vector[int] words  # for each term: its kind, sort and arity, then its arguments or its function
    cdef list numbers

    cpdef Place place(self, TermId root) except -1
    cdef void write(self, TermId term) except *

@cython.final
cdef class Unpacker:
    cdef int shared
    cdef vector[TermId] images  # by place from `shared` on

    cpdef TermId term(self, Place place) noexcept

cdef bytes as_bytes(vector[int]* words)
cdef void read_words(bytes data, vector[int]* words) except *
