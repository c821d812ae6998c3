cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

cdef struct Span:
    int first
    int end

@cython.final
cdef class FreeVariables:
    cdef TermStore terms
    cdef vector[TermId] found
    cdef vector[TermId] quantifiers
    cdef vector[Span] spans  # by quantifier: its free variables, in `pool`
    cdef vector[TermId] pool
    cdef vector[TermId] visited
    cdef vector[bint] is_visited  # by term

    cdef void collect(self, TermId root) noexcept nogil
    cdef void find(self, TermId quantifier) noexcept nogil
    cdef void visit_arguments(self, TermId term) noexcept nogil
    cdef void visit(self, TermId term) noexcept nogil
    cdef void end_walk(self) noexcept nogil
