cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Function

@cython.final
cdef class ProductBuilder:
    cdef Graph graph
    cdef LinearBuilder linear
    cdef vector[Ref] factors

    cdef Ref apply(self, Function function, Ref left, Ref right) noexcept nogil
    cdef Ref multiply(self, Ref left, Ref right) noexcept nogil
    cdef Ref by_zero(self, Function function, Ref dividend) noexcept nogil

    cdef Ref divide(self, Function function, Ref dividend, Rational divisor) noexcept nogil
    cdef Ref monomial(self, Ref left, Ref right) noexcept nogil
    cdef void add_factors(self, Ref leaf) noexcept nogil
    cdef Ref product(self, Ref left, Ref right) noexcept nogil
