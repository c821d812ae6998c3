"""Incremental linearization (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018).

Every lemma about products is the rule of signs for some u * v that is linear in the known products. With
u = x - a and v = y - b that is the tangent plane at (a, b), and with u = x and v = y - z it is monotonicity.
A division is defined by a product.
"""

import cython
from cython.cimports.farkas.solver.encode.encoder import NO_CODE, code_of
from cython.cimports.farkas.solver.formula.graph import Ref, Shape, complement, is_integral, label_of, operand
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.formula.logic import both, choice, either
from cython.cimports.farkas.solver.formula.products import ProductBuilder
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.refinement.candidate import Candidate, value_of
from cython.cimports.farkas.solver.refinement.lemmas import NO_LEMMA, newest_lemma
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import INTEGER_QUOTIENT, QUOTIENT, REAL_PRODUCT, REMAINDER

LARGEST_POINT_BITS = cython.declare(cython.int, 256)  # tangents that chase an irrational get ever longer
SHORT_BITS = cython.declare(cython.int, 16)
MOST_COMPARED = cython.declare(cython.int, 200)  # products, pair by pair


class Linearization:
    def __init__(self, candidate: Candidate, products: ProductBuilder) -> None:
        self.graph = candidate.graph
        self.linear = products.linear
        self.products = products
        self.candidate = candidate
        self.lemmas = candidate.lemmas

    def refine(self, may_add_lemmas: cython.bint) -> cython.bint:
        """True if the candidate has all of its operations right."""
        self.may_add_lemmas = may_add_lemmas
        self.multiplications.clear()
        for operation in self.candidate.operations:
            if (
                label_of(self.graph, operation) <= REAL_PRODUCT
                and self.multiplications.size() < MOST_COMPARED
            ):
                self.multiplications.push_back(operation)
        all_are_right: cython.bint = True
        for operation in self.candidate.operations:
            if label_of(self.graph, operation) <= REAL_PRODUCT:
                all_are_right &= self.refine_product(operation)
            else:
                all_are_right &= self.refine_division(operation)
        return all_are_right

    def pin_factors(self, pins: cython.pointer[vector[Ref]]) -> None:
        """Equations that make every product linear, near the candidate. Under them a model is a real one."""
        for product in self.multiplications:
            left, right = operand(self.graph, product, 0), operand(self.graph, product, 1)
            value = value_of(self.candidate, right)
            if Q.bit_length(value) > SHORT_BITS or (left == right and not Q.is_whole(value)):
                value = Q.whole(Q.nearest(value))
            self.add_tangent(product, Q.of(0), value)
            pins.push_back(self.linear.bound(right, Shape.EQUALS, value))

    def refine_division(self, division: Ref) -> cython.bint:
        dividend, divisor = operand(self.graph, division, 0), operand(self.graph, division, 1)
        note, result = Note.DIVISION, division
        if newest_lemma(self.lemmas, division) == NO_LEMMA:
            lemma = either(self.graph, self.has_sign(divisor, 0), self.meaning_of_division(division))
        elif not Q.is_zero(value_of(self.candidate, divisor)):
            return True
        else:
            note, result = Note.CONGRUENT, self.products.by_zero(label_of(self.graph, division), dividend)
            if code_of(self.candidate.encoder, result) != NO_CODE and Q.equal(
                value_of(self.candidate, result), value_of(self.candidate, division)
            ):
                return True
            agrees = self.linear.compare(division, Shape.EQUALS, result)
            lemma = either(self.graph, complement(self.has_sign(divisor, 0)), agrees)
        if self.may_add_lemmas:
            self.lemmas.add_axiom(division, lemma, note, result, division)
        return False

    def meaning_of_division(self, division: Ref) -> Ref:
        """If the divisor is not zero."""
        graph, linear, products = self.graph, self.linear, self.products
        dividend, divisor = operand(graph, division, 0), operand(graph, division, 1)
        if label_of(graph, division) == QUOTIENT:
            return linear.compare(products.multiply(division, divisor), Shape.EQUALS, dividend)
        remainder = products.apply(REMAINDER, dividend, divisor)
        multiple = products.multiply(products.apply(INTEGER_QUOTIENT, dividend, divisor), divisor)
        linear.add(remainder, Q.of(1))
        adds_up = linear.compare(multiple, Shape.EQUALS, dividend)
        linear.add(remainder, Q.of(1))
        is_below_negation = linear.bound(divisor, Shape.BELOW, Q.of(0))
        is_small = either(graph, linear.compare(remainder, Shape.BELOW, divisor), is_below_negation)
        return both(graph, adds_up, both(graph, is_small, complement(self.has_sign(remainder, -1))))

    def refine_product(self, product: Ref) -> cython.bint:
        left = value_of(self.candidate, operand(self.graph, product, 0))
        right = value_of(self.candidate, operand(self.graph, product, 1))
        if Q.equal(Q.multiply(left, right), value_of(self.candidate, product)):
            return True
        if not self.may_add_lemmas:
            return False
        lemmas = self.lemmas.entries.size()
        if newest_lemma(self.lemmas, product) == NO_LEMMA:
            self.add_tangent(product, Q.of(0), Q.of(0))
            self.add_tangent(product, Q.of(1), Q.of(1))
            return False
        for other in self.multiplications:
            for side in range(2 if other != product else 0):
                for other_side in range(2):
                    if operand(self.graph, product, side) == operand(self.graph, other, other_side):
                        self.compare(product, side, other, other_side)
        if (
            lemmas == self.lemmas.entries.size()
            and Q.bit_length(left) + Q.bit_length(right) < LARGEST_POINT_BITS
        ):
            self.cut_off(product, left, right)
        return False

    def cut_off(self, product: Ref, left: Rational, right: Rational) -> None:
        """By the tangent at the shortest point near the candidate that does. Exact points get ever longer."""
        error = Q.subtract(value_of(self.candidate, product), Q.multiply(left, right))
        scale = Q.of(1)
        while True:
            a, b = Q.multiply(left, scale), Q.multiply(right, scale)
            a = Q.divide(Q.whole(Q.floor(a)), scale)
            b = Q.divide(Q.whole(Q.ceiling(b) if Q.sign(error) > 0 else Q.floor(b)), scale)
            if Q.less(Q.absolute(Q.multiply(Q.subtract(left, a), Q.subtract(right, b))), Q.absolute(error)):
                self.add_tangent(product, a, b)
                return
            scale = Q.multiply(scale, Q.of(2))

    def add_tangent(self, product: Ref, left: Rational, right: Rational) -> None:
        x, y = operand(self.graph, product, 0), operand(self.graph, product, 1)
        u, v = self.shifted(x, left), self.shifted(y, right)
        self.linear.add(product, Q.of(1))
        self.linear.add(x, Q.negate(right))
        self.linear.add(y, Q.negate(left))
        self.linear.add_constant(Q.multiply(left, right))
        self.add_signs(product, self.linear.take_term(), u, v)

    def compare(self, product: Ref, side: cython.int, other: Ref, other_side: cython.int) -> None:
        """x * y against x * z, and for integers also against x * (z + 1) and x * (z - 1)."""
        candidate, linear = self.candidate, self.linear
        x, y = operand(self.graph, product, side), operand(self.graph, product, 1 - side)
        z = operand(self.graph, other, 1 - other_side)
        gap = Q.subtract(value_of(candidate, y), value_of(candidate, z))
        excess = Q.subtract(value_of(candidate, product), value_of(candidate, other))
        step = Q.of(Q.sign(gap) if is_integral(self.graph, y) and is_integral(self.graph, z) else 0)
        expected = Q.sign(value_of(candidate, x)) * Q.sign(Q.subtract(gap, step))
        if Q.sign(Q.subtract(excess, Q.multiply(step, value_of(candidate, x)))) == expected:
            return
        linear.add(y, Q.of(1))
        linear.add(z, Q.of(-1))
        linear.add_constant(Q.negate(step))
        v = linear.take_term()
        linear.add(product, Q.of(1))
        linear.add(other, Q.of(-1))
        linear.add(x, Q.negate(step))
        self.add_signs(product, linear.take_term(), x, v)

    def add_signs(self, owner: Ref, product: Ref, left: Ref, right: Ref) -> None:
        graph = self.graph
        is_zero = either(graph, self.has_sign(left, 0), self.has_sign(right, 0))
        is_positive, is_negative = self.has_sign(product, 1), self.has_sign(product, -1)
        if_left_is_positive = choice(graph, self.has_sign(right, 1), is_positive, is_negative)
        if_left_is_negative = choice(graph, self.has_sign(right, 1), is_negative, is_positive)
        otherwise = choice(graph, self.has_sign(left, 1), if_left_is_positive, if_left_is_negative)
        lemma = choice(graph, is_zero, self.has_sign(product, 0), otherwise)
        self.lemmas.add_axiom(owner, lemma, Note.SIGNS, left, right)

    def shifted(self, term: Ref, amount: Rational) -> Ref:
        self.linear.add(term, Q.of(1))
        self.linear.add_constant(Q.negate(amount))
        return self.linear.take_term()

    def has_sign(self, term: Ref, sign: cython.int) -> Ref:
        if sign > 0:
            return complement(self.linear.bound(term, Shape.AT_MOST, Q.of(0)))
        return self.linear.bound(term, Shape.BELOW if sign else Shape.EQUALS, Q.of(0))
