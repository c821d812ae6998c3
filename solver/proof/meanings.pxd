cimport cython

from farkas.solver.proof.selections cimport Selections
from farkas.solver.proof.steps cimport Rule, StepId, Steps
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Meanings:
    cdef TermStore terms
    cdef Steps steps
    cdef Selections selections
    cdef Budget budget
    cdef vector[StepId] axioms  # clauses that are still to be asserted
    cdef vector[TermId] divisions_by_zero
    cdef vector[TermId] operands
    cdef vector[Literal] claims

    cdef void define_predicate(self, TermId term) noexcept nogil
    cdef void define_function(self, TermId term) noexcept nogil
    cdef TermId pairs_differ(self, TermId term) noexcept nogil
    cdef TermId nested(self, TermId term) noexcept nogil
    cdef void define_division(self, TermId term) noexcept nogil
    cdef void define_division_by_zero(self, TermId term) noexcept nogil
    cdef TermId floor(self, TermId term) noexcept nogil
    cdef void state(self, Rule rule, TermId formula) noexcept nogil
