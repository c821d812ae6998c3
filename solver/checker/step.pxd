cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport NO_TERM, Kind, TermId, TermStore, argument

ctypedef int ClauseId  # commands are numbered as they come
ctypedef int Literal  # twice a formula that is no negation, plus one if it is negated

@cython.final
cdef class Step:
    cdef TermStore terms
    cdef vector[TermId] literals  # the conclusion
    cdef vector[ClauseId] premises
    cdef vector[TermId] arguments

    cdef void clear(self) noexcept

# These take NO_TERM too, and pass it on, so that a rule can take a term apart before it looks.

cdef inline bint has_kind(TermStore terms, TermId term, Kind kind) noexcept:
    return term != NO_TERM and terms.terms[term].kind == kind

cdef inline int arity(TermStore terms, TermId term) noexcept:
    return 0 if term == NO_TERM else terms.terms[term].arity

cdef inline TermId part(TermStore terms, TermId term, Kind kind, int position) noexcept:
    if has_kind(terms, term, kind) and 0 <= position < arity(terms, term):
        return argument(terms, term, position)
    return NO_TERM

cdef inline TermId negated(TermStore terms, TermId term) noexcept:
    return part(terms, term, Kind.NOT, 0)

cdef inline Literal literal_of(TermStore terms, TermId formula) noexcept:
    cdef int sign = 0
    while terms.terms[formula].kind == Kind.NOT:
        formula = argument(terms, formula, 0)
        sign ^= 1
    return 2 * formula + sign
