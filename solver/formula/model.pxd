cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId

@cython.final
cdef class Model(NumberOwner):
    cdef vector[Rational] values  # by node; formulas are 0 or 1, and objects the numbers of their values
    cdef vector[bint] is_given  # by node: the search chose its value
    cdef vector[Ref] refs  # by term
    cdef object interpretation  # of functions and objects; None if the formula has neither
    cdef dict by_zero  # (Shape, dividend) -> result

    cdef void give(self, Ref leaf, Rational value) noexcept
    cdef void extend(self, Graph graph)
    cdef object variable(self, TermId term)
    cdef object divided_by_zero(self, int function, object dividend)

    cdef void evaluate(self, Graph graph)
    cdef object evaluate_beyond_arithmetic(self, Graph graph, Ref ref)
    cdef object python_value(self, Graph graph, Ref ref)
    cdef Rational value_of(self, Graph graph, Ref ref) noexcept
    cdef bint holds(self, Graph graph, Ref ref) noexcept
    cdef inline bint is_true(self, Ref ref) noexcept
