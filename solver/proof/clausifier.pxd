cimport cython

from farkas.solver.proof.meanings cimport Meanings
from farkas.solver.proof.steps cimport StepId, Steps, TermLiteral
from farkas.solver.proof.tseitin cimport Tseitin
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

cdef enum:
    NO_GUARD = -1

# The premises, where there are any, resolve to: `guard` implies `literal`.
cdef struct Obligation:
    TermLiteral guard
    TermLiteral literal
    StepId first_premise
    StepId second_premise

@cython.final
cdef class Clausifier:
    cdef TermStore terms
    cdef Steps steps
    cdef Tseitin tseitin
    cdef Meanings meanings
    cdef Budget budget
    cdef vector[unsigned char] is_met  # by TermLiteral
    cdef vector[Obligation] obligations
    cdef vector[TermLiteral] unopened
    cdef vector[TermId] unvisited
    cdef vector[Literal] claims
    cdef vector[StepId] premises

    # The output.
    cdef Steps drafts  # clauses over plain literals, with the chains that prove them
    cdef vector[TermId] atoms  # variables, constants and comparisons
    cdef vector[TermId] opaque  # arithmetic terms that count as variables

    cdef void require(self, StepId axiom) noexcept nogil
    cdef TermLiteral name(self, TermLiteral literal) noexcept nogil
    cdef void finish(self) noexcept nogil
    cdef void meet(self, Obligation obligation) noexcept nogil
    cdef void start_clause(self, TermLiteral guard) noexcept nogil
    cdef void open_into_clause(self, StepId axiom, int first) noexcept nogil
    cdef void end_clause(self, bint may_open) noexcept nogil
    cdef bint is_private(self, TermLiteral literal) noexcept nogil
    cdef TermLiteral plain(self, TermLiteral literal) noexcept nogil
    cdef bint meets_first(self, TermLiteral literal) noexcept nogil
    cdef void find_opaque(self, TermId comparison) noexcept nogil
