cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class FreeVariables:
    cdef TermStore terms
    cdef vector[TermId] found
    cdef vector[TermId] visited
    cdef vector[bint] is_visited  # by term

    cdef void collect(self, TermId quantifier) noexcept nogil
    cdef void visit(self, TermId term) noexcept nogil
