cimport cython

from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.steps cimport Rule, StepId
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore


@cython.final
cdef class Meanings:
    cdef Board board
    cdef TermStore terms
    cdef Budget budget
    cdef vector[StepId] units  # by term: the step that says what it means, or NO_STEP
    cdef vector[TermId] operands

    cdef void open(self, TermId term)
    cdef void state_difference(self, TermId distinct, int first, int second)

    cdef TermId meaning(self, TermId term) except -2
    cdef StepId prove_meaning(self, TermId term) except -2
    cdef StepId prove_cases(self, TermId selection) noexcept
    cdef TermId pairs_differ(self, TermId distinct) except -1
    cdef StepId axiom(self, Rule rule, TermId formula) noexcept

cdef TermId division_bounds(TermStore terms, TermId quotient, int sign) noexcept
cdef TermId remainder_equation(TermStore terms, TermId remainder) noexcept
