"""Builds products and quotients. One that is not linear is a leaf: an application of its operator.

Small polynomials are multiplied out and their factors sorted, so that equal ones become one node.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Graph,
    Ref,
    Shape,
    coefficient_at,
    is_integral,
    label_of,
    leaf_at,
    leaf_count,
    offset_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.linear import LinearBuilder
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.terms.signature import (
    INTEGER_PRODUCT,
    QUOTIENT,
    REAL_PRODUCT,
    REMAINDER,
    Function,
)

MOST_MONOMIALS = cython.declare(cython.int, 64)
HIGHEST_DEGREE = cython.declare(cython.int, 12)
LARGEST_COEFFICIENT_BITS = cython.declare(cython.int, 1 << 16)


class ProductBuilder:
    def __init__(self, linear: LinearBuilder) -> None:
        self.graph = linear.graph
        self.linear = linear

    def apply(self, function: Function, left: Ref, right: Ref) -> Ref:
        if function <= REAL_PRODUCT:
            return self.multiply(left, right)
        if leaf_count(self.graph, right) == 0:
            return self.divide(function, left, offset_of(self.graph, right))
        operands = cython.declare(Ref[2], [left, right])
        return self.graph.labelled(Shape.APPLICATION, function, function != QUOTIENT, operands, 2)

    def multiply(self, left: Ref, right: Ref) -> Ref:
        if cython.cast(cython.long, leaf_count(self.graph, left)) * leaf_count(
            self.graph, right
        ) > MOST_MONOMIALS or (
            min(coefficient_bits(self.graph, left), coefficient_bits(self.graph, right))
            > LARGEST_COEFFICIENT_BITS
        ):
            return self.product(min(left, right), max(left, right))
        self.linear.add(right, offset_of(self.graph, left))
        for first in range(leaf_count(self.graph, left)):
            leaf, coefficient = leaf_at(self.graph, left, first), coefficient_at(self.graph, left, first)
            self.linear.add(leaf, Q.multiply(coefficient, offset_of(self.graph, right)))
            for second in range(leaf_count(self.graph, right)):
                monomial = self.monomial(leaf, leaf_at(self.graph, right, second))
                self.linear.add(monomial, Q.multiply(coefficient, coefficient_at(self.graph, right, second)))
        return self.linear.take_term()

    def by_zero(self, function: Function, dividend: Ref) -> Ref:
        if function == QUOTIENT:
            return self.linear.by_zero(Shape.QUOTIENT_BY_ZERO, dividend)
        return self.linear.by_zero(
            Shape.MOD_BY_ZERO if function == REMAINDER else Shape.DIV_BY_ZERO, dividend
        )

    def divide(self, function: Function, dividend: Ref, divisor: Rational) -> Ref:
        """Both (div x k) and (mod x k) are linear in one shared floor(x / |k|)."""
        if Q.is_zero(divisor):
            return self.by_zero(function, dividend)
        if function == QUOTIENT:
            self.linear.add(dividend, Q.invert(divisor))
            return self.linear.take_term()
        self.linear.add(dividend, Q.invert(Q.absolute(divisor)))
        floor = self.linear.take_floor()
        if function == REMAINDER:
            self.linear.add(dividend, Q.of(1))
        self.linear.add(
            floor, Q.negate(Q.absolute(divisor)) if function == REMAINDER else Q.of(Q.sign(divisor))
        )
        return self.linear.take_term()

    def monomial(self, left: Ref, right: Ref) -> Ref:
        self.factors.clear()
        self.add_factors(left)
        self.add_factors(right)
        if self.factors.size() > HIGHEST_DEGREE:
            return self.product(min(left, right), max(left, right))
        sort(self.factors.begin(), self.factors.end())
        result = self.factors[0]
        for position in range(1, self.factors.size()):
            result = self.product(result, self.factors[position])
        return result

    def add_factors(self, leaf: Ref) -> None:
        """Stops short once there are too many."""
        while (
            shape_of(self.graph, leaf) == Shape.APPLICATION
            and label_of(self.graph, leaf) <= REAL_PRODUCT
            and self.factors.size() <= HIGHEST_DEGREE
        ):
            self.factors.push_back(operand(self.graph, leaf, 1))
            leaf = operand(self.graph, leaf, 0)
        self.factors.push_back(leaf)

    def product(self, left: Ref, right: Ref) -> Ref:
        integral: cython.bint = is_integral(self.graph, left) and is_integral(self.graph, right)
        operands = cython.declare(Ref[2], [left, right])
        function = INTEGER_PRODUCT if integral else REAL_PRODUCT
        return self.graph.labelled(Shape.APPLICATION, function, integral, operands, 2)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def coefficient_bits(graph: Graph, term: Ref) -> cython.long:
    bits = Q.bit_length(offset_of(graph, term))
    for position in range(leaf_count(graph, term)):
        bits = max(bits, Q.bit_length(coefficient_at(graph, term, position)))
    return bits
