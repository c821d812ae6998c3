cimport cython

from farkas.solver.proof.steps cimport StepId, Steps, TermLiteral
from farkas.solver.proof.tseitin cimport Tseitin
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

# `step` proves that the nest equals `value`, unless its first claim holds. That is: where `path` does.
cdef struct Branch:
    TermId path
    TermId value
    StepId step

@cython.final
cdef class Selections:
    cdef TermStore terms
    cdef Steps steps
    cdef Tseitin tseitin
    cdef vector[Branch] unopened
    cdef vector[Literal] claims
    cdef vector[StepId] premises

    cdef void define(self, TermId nest, vector[StepId]* implications) noexcept nogil
    cdef StepId introduce(self, TermId selection) noexcept nogil
    cdef Branch extend(self, TermId nest, Branch outer, TermId condition, TermId value) noexcept nogil
    cdef StepId conclude(self, TermLiteral unless, TermId equation) noexcept nogil
