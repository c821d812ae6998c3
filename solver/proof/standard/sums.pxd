cimport cython

from farkas.solver.checker.denials cimport Denial
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.proof.standard.derivation cimport Derivation
from farkas.solver.proof.steps cimport StepId, TermLiteral
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

# What stands for a literal in a sum: itself, or a negated comparison that implies it by the bridge.
cdef struct Proxy:
    TermLiteral literal
    Rational scale  # turns the literal's coefficient into the proxy's
    StepId bridge

cdef struct Weighted:
    TermLiteral literal
    Rational weight

@cython.final
cdef class Sums:
    cdef TermStore terms
    cdef Derivation derivation
    cdef Denial denial
    cdef object known_equations  # None until `equations` is asked for
    cdef vector[int] places  # by twice the literal, plus one for a negative coefficient: in `proxies`, or -1
    cdef vector[Proxy] proxies
    cdef vector[TermLiteral] literals
    cdef vector[StepId] bridges
    cdef vector[Weighted] summed

    cdef StepId derive(self, Integer* coefficients) except -2
    cdef object equations(self)

    cdef int direction(self, Integer* coefficients) noexcept
    cdef int proxy_place(self, TermLiteral literal, bint is_negative) except -1
    cdef Proxy new_proxy(self, TermLiteral literal, bint is_negative) except *
    cdef TermId comparison(self, Rational scale) noexcept
    cdef StepId add(self, vector[Weighted]* summed) noexcept
