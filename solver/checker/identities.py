"""The rules `evaluate` and `poly_simp`: equations whose sides are the same value, or the same polynomial."""

import cython
from cython.cimports.farkas.solver.checker.constants import GroundTerms, is_fraction
from cython.cimports.farkas.solver.checker.step import Step, arity, only_literal, side_of
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap, sort, vector
from cython.cimports.farkas.solver.terms.signature import is_numeric
from cython.cimports.farkas.solver.terms.store import (
    LARGEST_CONSTANT_BITS,
    NO_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
)

from farkas.solver.checker.step import Invalid

MOST_WORK = cython.declare(cython.long, 20_000_000)  # in a step: factors handled, and words of coefficients


@cython.final
@cython.cclass
class Identities:
    terms: TermStore
    ground: GroundTerms
    difference: Accumulator  # by monomial: an unknown, or the sorted product of several
    weights: Accumulator  # of what is yet to be expanded
    pending: vector[TermId]  # a heap
    operands: vector[TermId]
    factors: vector[TermId]
    work: cython.long

    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.ground = GroundTerms(terms)
        self.difference = Accumulator()
        self.weights = Accumulator()

    def evaluate(self, step: Step) -> bool:
        """(cl (= t value))"""
        term, value = side_of(step, 0), side_of(step, 1)
        if term == NO_TERM or not self.ground.contains(term):
            return False
        is_value = self.terms.terms[value].constant == value
        return is_value and self.terms.terms[only_literal(step)].constant == TRUE_TERM

    def poly_simp(self, step: Step) -> bool:
        """(cl (= s t)). Newer terms are expanded first, so what the sides share cancels as a whole."""
        if side_of(step, 0) == NO_TERM or not is_numeric(self.terms.terms[side_of(step, 0)].sort):
            return False
        self.difference.clear()
        self.weights.clear()
        self.work = 0
        self.schedule(side_of(step, 0), Q.of(1))
        self.schedule(side_of(step, 1), Q.of(-1))
        while not self.pending.empty():
            pop_heap(self.pending.begin(), self.pending.end())
            term = self.pending.back()
            self.pending.pop_back()
            weight = self.weights.summands[self.weights.positions[term]].coefficient
            if not Q.is_zero(weight):
                self.weights.add(term, Q.negate(weight))  # a product may come up again
                self.expand(term, weight)
        self.difference.settle()
        return self.difference.summands.empty() and Q.is_zero(self.difference.constant)

    @cython.cfunc
    @cython.exceptval(check=False)
    def schedule(self, term: TermId, weight: Rational) -> cython.void:
        self.weights.add(term, weight)
        self.pending.push_back(term)
        push_heap(self.pending.begin(), self.pending.end())

    @cython.cfunc
    def expand(self, term: TermId, weight: Rational) -> None:
        """As a product of factors, over the first sum among which it distributes."""
        weight = self.factorize(term, weight)
        for place in range(self.factors.size()):
            total = self.factors[place]
            kind = self.terms.terms[total].kind
            if kind in (Kind.ADD, Kind.SUBTRACT):
                for position in range(arity(self.terms, total)):
                    self.factors[place] = argument(self.terms, total, position)
                    is_minus: cython.bint = kind == Kind.SUBTRACT and position > 0
                    self.spend(self.factors.size(), weight)
                    self.schedule(self.product(), Q.negate(weight) if is_minus else weight)
                return
        if self.factors.empty():
            self.difference.constant = Q.add(self.difference.constant, weight)
        else:
            sort(self.factors.begin(), self.factors.end())
            self.difference.add(self.product(), weight)

    @cython.cfunc
    def factorize(self, term: TermId, weight: Rational) -> Rational:
        """Leaves sums and unknowns in `factors`, and returns the weight times the rest."""
        terms = self.terms
        self.factors.clear()
        self.operands.assign(1, term)
        while not self.operands.empty():
            term = self.operands.back()
            self.operands.pop_back()
            kind = terms.terms[term].kind
            self.spend(1, weight)
            if is_fraction(terms, term):
                weight = Q.multiply(weight, constant_value(terms, term))
            elif kind in (Kind.MULTIPLY, Kind.NEGATE, Kind.TO_REAL):
                weight = Q.negate(weight) if kind == Kind.NEGATE else weight
                for position in range(arity(terms, term)):
                    self.operands.push_back(argument(terms, term, position))
            elif kind == Kind.DIVIDE and self.is_divisor(argument(terms, term, 1)):
                weight = Q.divide(weight, constant_value(terms, argument(terms, term, 1)))
                self.operands.push_back(argument(terms, term, 0))
            else:
                self.factors.push_back(term)
        return weight

    @cython.cfunc
    def is_divisor(self, term: TermId) -> cython.bint:
        return is_fraction(self.terms, term) and not Q.is_zero(constant_value(self.terms, term))

    @cython.cfunc
    def product(self) -> TermId:
        if self.factors.size() == 1:
            return self.factors[0]
        return self.terms.apply(Kind.MULTIPLY, Sort.REAL, self.factors.data(), self.factors.size())

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def spend(self, factors: cython.int, weight: Rational) -> cython.int:
        self.work += factors + Q.bit_length(weight) // 64
        if self.work > MOST_WORK or Q.bit_length(weight) > LARGEST_CONSTANT_BITS:
            raise Invalid("the polynomials are too large to be multiplied out")
        return 0
