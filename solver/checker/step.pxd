cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport NO_TERM, Kind, TermId, TermStore, argument

ctypedef int ClauseId  # commands are numbered as they come
ctypedef int Literal  # twice a formula, plus one if it is negated

cdef enum:
    FULL_FORMAT = 3  # the first with subproofs, and with rules for more than linear arithmetic

@cython.final
cdef class Step:
    cdef TermStore terms
    cdef int format
    cdef bint is_strict
    cdef vector[TermId] literals  # the conclusion
    cdef vector[ClauseId] premises
    cdef TermId premise  # the formula, if there is one premise with one literal; or else NO_TERM
    cdef vector[TermId] arguments
    cdef vector[ClauseId] discharged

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

cdef inline TermId only_literal(Step step) noexcept:
    if step.literals.size() == 1:
        return step.literals[0]
    return NO_TERM

# Of a conclusion that is one equation.
cdef inline TermId side_of(Step step, int side) noexcept:
    return part(step.terms, only_literal(step), Kind.EQUAL, side)

# Double negations cancel.
cdef inline Literal literal_of(TermStore terms, TermId formula) noexcept:
    cdef int sign = 0
    while terms.terms[formula].kind == Kind.NOT:
        formula = argument(terms, formula, 0)
        sign ^= 1
    return 2 * formula + sign

# Only the outermost negation becomes the sign.
cdef inline Literal exact_literal_of(TermStore terms, TermId formula) noexcept:
    return 2 * argument(terms, formula, 0) + 1 if terms.terms[formula].kind == Kind.NOT else 2 * formula
