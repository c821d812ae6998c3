cimport cython

from farkas.solver.proof.steps cimport Rule, StepId, Steps, TermLiteral
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport Kind, TermId, TermStore, argument

cdef enum Status:
    OPEN
    FALSIFIED
    NEEDED  # false, and among the reasons for the conflict

cdef struct Propagation:
    TermLiteral falsified
    StepId reason

@cython.final
cdef class Derivation:
    cdef TermStore terms
    cdef Steps steps
    # The caller fills these in before `conclude` or `resolve`.
    cdef vector[TermLiteral] literals
    cdef vector[StepId] premises

    cdef vector[StepId] not_nots  # by the negation that the step's first literal denies twice
    cdef vector[TermId] doubled
    cdef vector[unsigned char] statuses  # by literal
    cdef vector[Propagation] trail
    cdef vector[StepId] waiting

    cdef StepId conclude(self, Rule rule, int detail) noexcept nogil
    cdef StepId resolve(self) noexcept nogil
    cdef StepId axiom(self, Rule rule, object literals, int detail=*) except -2
    cdef StepId resolved(self, object literals, object premises) except -2

    cdef int load(self, object literals, object premises) except -1
    cdef StepId add(self, Rule rule, int detail) noexcept nogil
    cdef StepId without_double_negations(self, StepId step) noexcept nogil
    cdef StepId not_not(self, TermId negation) noexcept nogil
    cdef bint falsify_conclusion(self) noexcept nogil
    cdef StepId find_conflict(self) noexcept nogil
    cdef inline TermLiteral open_literal(self, StepId step) noexcept nogil
    cdef void trace(self, StepId conflict) noexcept nogil
    cdef inline void require(self, StepId step) noexcept nogil

# With all leading negations in its sign.
cdef inline TermLiteral stripped(TermStore terms, TermLiteral literal) noexcept nogil:
    while terms.terms[literal >> 1].kind == Kind.NOT:
        literal = argument(terms, literal >> 1, 0) << 1 | (~literal & 1)
    return literal

# The same formula, with its outermost negation in its sign.
cdef inline TermLiteral signed_literal(TermStore terms, TermLiteral literal) noexcept nogil:
    if not literal & 1 and terms.terms[literal >> 1].kind == Kind.NOT:
        return argument(terms, literal >> 1, 0) << 1 | 1
    return literal
