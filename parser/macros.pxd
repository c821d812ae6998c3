cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport Sort, TermId, TermStore

@cython.final
cdef class Macros:
    cdef TermStore terms
    cdef vector[vector[TermId]] parameters  # by sort, then position
    cdef vector[char] openness  # by term, as far as anyone has asked
    cdef vector[TermId] images  # by term; NO_TERM between expansions
    cdef vector[TermId] replaced  # the terms that have an image
    cdef vector[TermId] pending
    cdef vector[TermId] arguments
    cdef bint renames  # the variables that the body binds, in this expansion
    cdef long allowance  # terms that expansions may still visit

    cdef TermId parameter(self, int position, Sort sort) noexcept
    cdef bint is_open(self, TermId term) noexcept
    cdef TermId expand(self, TermId body, TermId* arguments, int count) noexcept
    cdef void truncate(self, int size) noexcept

    cdef void replace(self, TermId term, TermId image) noexcept
    cdef void rebuild(self, TermId body) noexcept
    cdef TermId renamed(self, TermId variable) noexcept
