cimport cython

from farkas.solver.formula.normalizer cimport Normalizer
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.proof.steps cimport Claim, TermLiteral
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore
from farkas.solver.theories.arithmetic cimport Arithmetic, Atom

# How a proof writes a variable of the engine: as a literal that is `scale` times the variable's atom, if it has one.
cdef struct Spelling:
    TermLiteral literal
    Rational scale

@cython.final
cdef class Wording(NumberOwner):
    cdef TermStore terms
    cdef Normalizer normalizer
    cdef Arithmetic theory
    cdef vector[TermId] leaves  # by column
    cdef vector[Spelling] spellings  # by variable
    cdef vector[TermId] summands

    cdef void offer(self, TermLiteral comparison, Literal literal) noexcept nogil
    cdef TermLiteral spell(self, Claim claim) noexcept nogil
    cdef Rational scale_of(self, Claim claim) noexcept nogil
    cdef Rational measure(self, TermId comparison, Rational* constant) noexcept nogil
    cdef TermId normal_form(self, Atom atom) noexcept nogil
