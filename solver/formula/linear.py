"""Builds arithmetic terms and atoms in normal form, so that x < y and 2y - 2x <= 0 are one node, negated."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Graph,
    Ref,
    Shape,
    coefficient_at,
    complement,
    has_range,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    node_of,
    number,
    offset_of,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.rational import Rational


class LinearBuilder:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.sum = Accumulator()

    def add(self, term: Ref, factor: Rational) -> None:
        for position in range(leaf_count(self.graph, term)):
            coefficient = Q.multiply(coefficient_at(self.graph, term, position), factor)
            self.sum.add(node_of(leaf_at(self.graph, term, position)), coefficient)
        self.sum.constant = Q.add_product(self.sum.constant, factor, offset_of(self.graph, term))

    def add_constant(self, constant: Rational) -> None:
        self.sum.constant = Q.add(self.sum.constant, constant)

    def take_term(self) -> Ref:
        self.sum.settle()
        self.leaves.clear()
        self.coefficients.clear()
        integral = Q.is_whole(self.sum.constant)
        for summand in self.sum.summands:
            self.leaves.push_back(ref_to(summand.key))
            self.coefficients.push_back(summand.coefficient)
            integral &= Q.is_whole(summand.coefficient) and is_integral(self.graph, ref_to(summand.key))
        self.coefficients.push_back(self.sum.constant)
        self.sum.clear()
        count = self.leaves.size()
        if count == 1 and Q.is_one(self.coefficients[0]) and Q.is_zero(self.coefficients[1]):
            return self.leaves[0]
        return self.graph.intern(
            Shape.SUM, integral, self.leaves.data(), count, self.coefficients.data(), count + 1
        )

    def take_atom(self, relation: Shape) -> Ref:
        """Compares the sum with zero."""
        self.sum.settle()
        flipped: cython.bint = not self.sum.summands.empty() and Q.sign(self.sum.make_primitive()) < 0
        value = Q.negate(self.sum.constant)
        self.sum.constant = Q.of(0)
        form = self.take_term()
        if not flipped or relation == Shape.EQUALS:
            return self.atom(form, relation, value)
        return complement(self.atom(form, Shape.BELOW if relation == Shape.AT_MOST else Shape.AT_MOST, value))

    def take_floor(self) -> Ref:
        """Whole parts stay outside, so that terms that differ by an integer share one leaf."""
        term = self.take_term()
        if is_integral(self.graph, term):
            return term
        self.add(term, Q.of(1))
        self.add_whole_part(term, -1)
        rest = self.take_term()
        if leaf_count(self.graph, rest):
            self.add(self.graph.intern(Shape.FLOOR, True, cython.address(rest), 1, cython.NULL, 0), Q.of(1))
        self.add_whole_part(term, 1)
        return self.take_term()

    def add_whole_part(self, term: Ref, sign: cython.int) -> None:
        self.add_constant(Q.whole(Z.multiply(Z.of(sign), Q.floor(offset_of(self.graph, term)))))
        for position in range(leaf_count(self.graph, term)):
            leaf, coefficient = (
                leaf_at(self.graph, term, position),
                coefficient_at(self.graph, term, position),
            )
            if is_integral(self.graph, leaf):
                whole = Z.multiply(Z.of(sign * Q.sign(coefficient)), Q.floor(Q.absolute(coefficient)))
                self.add(leaf, Q.whole(whole))

    def constant(self, value: Rational) -> Ref:
        self.add_constant(value)
        return self.take_term()

    def compare(self, left: Ref, relation: Shape, right: Ref) -> Ref:
        self.add(left, Q.of(1))
        self.add(right, Q.of(-1))
        return self.take_atom(relation)

    def bound(self, term: Ref, relation: Shape, value: Rational) -> Ref:
        self.add(term, Q.of(1))
        self.add_constant(Q.negate(value))
        return self.take_atom(relation)

    def selection(self, condition: Ref, then: Ref, otherwise: Ref) -> Ref:
        if is_complemented(condition):
            condition, then, otherwise = complement(condition), otherwise, then
        if shape_of(self.graph, then) == Shape.SELECTION and operand(self.graph, then, 0) == condition:
            then = operand(self.graph, then, 1)
        if (
            shape_of(self.graph, otherwise) == Shape.SELECTION
            and operand(self.graph, otherwise, 0) == condition
        ):
            otherwise = operand(self.graph, otherwise, 2)
        if condition == TRUE_REF or then == otherwise:
            return then
        operands = cython.declare(Ref[3], [condition, then, otherwise])
        integral: cython.bint = is_integral(self.graph, then) and is_integral(self.graph, otherwise)
        ends = cython.declare(Rational[4])
        if not self.find_range(then, ends, ends + 1) or not self.find_range(otherwise, ends + 2, ends + 3):
            return self.graph.intern(Shape.SELECTION, integral, operands, 3, cython.NULL, 0)
        ends[0] = ends[2] if Q.less(ends[2], ends[0]) else ends[0]
        ends[1] = ends[3] if Q.less(ends[1], ends[3]) else ends[1]
        return self.graph.intern(Shape.SELECTION, integral, operands, 3, ends, 2)

    def alias(self, term: Ref) -> Ref:
        if shape_of(self.graph, term) != Shape.SUM:
            return term
        return self.graph.intern(
            Shape.ALIAS, is_integral(self.graph, term), cython.address(term), 1, cython.NULL, 0
        )

    def by_zero(self, function: Shape, dividend: Ref) -> Ref:
        integral: cython.bint = function != Shape.QUOTIENT_BY_ZERO
        return self.graph.intern(function, integral, cython.address(dividend), 1, cython.NULL, 0)

    def find_range(
        self, term: Ref, low: cython.pointer[Rational], high: cython.pointer[Rational]
    ) -> cython.bint:
        """Bounds a term whose leaves all select among constants; False for any other."""
        low[0] = offset_of(self.graph, term)
        high[0] = low[0]
        for position in range(leaf_count(self.graph, term)):
            leaf = leaf_at(self.graph, term, position)
            if not has_range(self.graph, leaf):
                return False
            coefficient = coefficient_at(self.graph, term, position)
            rising: cython.int = Q.sign(coefficient) > 0
            low[0] = Q.add_product(low[0], coefficient, number(self.graph, leaf, 1 - rising))
            high[0] = Q.add_product(high[0], coefficient, number(self.graph, leaf, rising))
        return True

    def atom(self, form: Ref, relation: Shape, value: Rational) -> Ref:
        if is_integral(self.graph, form):
            if relation == Shape.EQUALS and not Q.is_whole(value):
                return FALSE_REF
            if relation == Shape.BELOW:
                relation, value = Shape.AT_MOST, Q.whole(Z.subtract(Q.ceiling(value), Z.of(1)))
            value = Q.whole(Q.floor(value))
        low = cython.declare(Rational)
        high = cython.declare(Rational)
        if self.find_range(form, cython.address(low), cython.address(high)):
            strict: cython.int = relation == Shape.BELOW
            if Q.compare(low, value) + strict > 0:
                return FALSE_REF
            if relation == Shape.EQUALS:
                if Q.less(high, value):
                    return FALSE_REF
                if Q.equal(low, high):
                    return TRUE_REF
            elif Q.compare(high, value) + strict <= 0:
                return TRUE_REF
        return self.graph.intern(relation, False, cython.address(form), 1, cython.address(value), 1)
