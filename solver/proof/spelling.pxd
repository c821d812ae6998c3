cimport cython

from farkas.solver.formula.graph cimport Shape
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Function
from farkas.solver.terms.store cimport Kind, Sort, TermId, TermStore


@cython.final
cdef class Speller:
    cdef TermStore terms
    cdef vector[TermId] operands  # of the term under way

    cdef void add(self, TermId term, Rational coefficient) noexcept nogil
    cdef TermId take_sum(self, Rational constant) noexcept nogil
    cdef TermId take_application(self, Function function) noexcept nogil
    cdef TermId take(self, Kind kind, Sort sort) noexcept nogil
    cdef TermId constant(self, Rational value, Sort sort) noexcept nogil
    cdef TermId compare(self, TermId form, Shape shape, Rational value) noexcept nogil
