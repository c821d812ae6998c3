cimport cython

from farkas.solver.proof.steps cimport StepId, Steps, TermLiteral
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Tseitin:
    cdef TermStore terms
    cdef Steps steps
    cdef vector[Literal] claims

    cdef int clause_count(self, TermLiteral literal) noexcept nogil
    cdef StepId clause(self, TermLiteral literal, int index) noexcept nogil
    cdef StepId double_negation(self, TermId negation) noexcept nogil
    cdef StepId equation_clause(self, TermLiteral literal, int index) noexcept nogil
    cdef inline void claim_operand(self, TermId term, int position, bint is_negated) noexcept nogil
