cimport cython

from farkas.parser.applications cimport Applications
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId

@cython.final
cdef class TermActions(Applications):
    cdef vector[TermId] subjects  # of the matches and annotations that are open
    cdef object binders  # of this command; None until `quantifiers` is asked for
    cdef list labels  # from :lblpos, :lblneg and :interpolation-group: the name, the formula, and the keyword

    cdef object quantifiers(self)
    cdef bint is_open(self, TermId term) except -1
