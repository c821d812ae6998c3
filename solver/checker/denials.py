"""What holds when a literal of `la_generic` is false: `sum = bound`, `sum >= bound` or `sum > bound`.

A strict reading sees through `+`, `-`, and products of two factors of which one is a fraction. A lenient one
sees through all that is linear. Every other term is an unknown of the sum.
"""

import cython
from cython.cimports.farkas.solver.checker.constants import is_fraction
from cython.cimports.farkas.solver.checker.denials import Bound, Relation
from cython.cimports.farkas.solver.checker.step import Literal, arity
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator, Summand
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap
from cython.cimports.farkas.solver.terms.signature import is_numeric
from cython.cimports.farkas.solver.terms.store import (
    NO_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)


class Denial:
    def __init__(self, terms: TermStore, is_strict: cython.bint) -> None:
        self.terms = terms
        self.is_strict = is_strict
        self.form = Accumulator()
        self.weights = Accumulator()

    def read(self, literal: Literal) -> cython.bint:
        """False unless it is an inequality, a negated one, or a negated equation of numbers."""
        terms = self.terms
        atom: TermId = literal >> 1
        atom_holds: cython.bint = literal & 1
        kind = terms.terms[atom].kind
        larger: cython.int = 0  # which side
        if kind in (Kind.LESS, Kind.LESS_EQUAL, Kind.GREATER, Kind.GREATER_EQUAL):
            excludes_equality: cython.bint = kind in (Kind.LESS, Kind.GREATER)
            is_rising: cython.bint = kind in (Kind.LESS, Kind.LESS_EQUAL)
            relation: Relation = Relation.ABOVE if excludes_equality == atom_holds else Relation.AT_LEAST
            larger = is_rising == atom_holds
        elif kind == Kind.EQUAL and atom_holds and is_numeric(terms.terms[argument(terms, atom, 0)].sort):
            relation = Relation.EXACTLY
        else:
            return False
        self.linearize(argument(terms, atom, larger), argument(terms, atom, 1 - larger))
        self.bound = Bound(relation, Q.negate(self.form.constant))
        return True

    def tightened(self, is_strict: cython.bint) -> Bound:
        """A sum of Int terms is a multiple of its coefficients' common divisor, so its bound can rise."""
        bound = self.bound
        if bound.relation == Relation.EXACTLY or self.form.summands.empty():
            return bound
        numerators, denominators = Z.of(0), Z.of(1)
        for summand in self.form.summands:
            if self.terms.terms[summand.key].sort != Sort.INT:
                return bound
            numerators = Z.gcd(numerators, summand.coefficient.numerator)
            denominators = Z.lcm(denominators, summand.coefficient.denominator)
        if is_strict:
            if bound.relation == Relation.AT_LEAST or not Z.is_one(denominators):
                return bound
            rise = Z.gcd(numerators, bound.value.numerator) if Q.is_whole(bound.value) else Z.of(1)
            return Bound(Relation.AT_LEAST, Q.whole(Z.add(Q.floor(bound.value), rise)))
        divisor = Q.reduced(numerators, denominators)
        ratio = Q.divide(bound.value, divisor)
        least = Z.add(Q.floor(ratio), Z.of(1)) if bound.relation == Relation.ABOVE else Q.ceiling(ratio)
        return Bound(Relation.AT_LEAST, Q.multiply(Q.whole(least), divisor))

    def linearize(self, larger: TermId, smaller: TermId) -> None:
        """Makes `form` their difference.

        A term is newer than its arguments. So taken newest first, each has its full weight when its turn
        comes, and a shared one is expanded only once.
        """
        self.form.clear()
        self.weights.clear()
        self.liberties.clear()
        self.schedule(larger, Q.of(1))
        self.schedule(smaller, Q.of(-1))
        while not self.pending.empty():
            pop_heap(self.pending.begin(), self.pending.end())
            term = self.pending.back()
            self.pending.pop_back()
            weight = self.weights.summands[self.weights.positions[term]].coefficient
            if not Q.is_zero(weight):
                self.expand(term, weight)
        self.form.settle()

    def expand(self, term: TermId, weight: Rational) -> None:
        terms = self.terms
        kind = terms.terms[term].kind
        if kind in (Kind.ADD, Kind.SUBTRACT, Kind.NEGATE):
            for position in range(arity(terms, term)):
                is_minus: cython.bint = kind == Kind.NEGATE or (kind == Kind.SUBTRACT and position > 0)
                self.schedule(argument(terms, term, position), Q.negate(weight) if is_minus else weight)
            return
        if kind == Kind.MULTIPLY and arity(terms, term) == 2:
            for side in range(2):
                if is_fraction(terms, argument(terms, term, side)):
                    factor = constant_value(terms, argument(terms, term, side))
                    self.schedule(argument(terms, term, 1 - side), Q.multiply(weight, factor))
                    return
        inner: TermId = term if self.is_strict else self.open_up(term, cython.address(factor))
        if inner == term:
            self.form.add(term, weight)
            return
        self.liberties.push_back(Summand(term, weight))
        if inner == NO_TERM:
            self.form.constant = Q.add_product(self.form.constant, weight, factor)
        else:
            self.schedule(inner, Q.multiply(weight, factor))

    def open_up(self, term: TermId, factor: cython.pointer[Rational]) -> TermId:
        """The argument of which the term is `factor` times; NO_TERM for a constant; or else the term."""
        terms = self.terms
        kind = terms.terms[term].kind
        if is_constant(terms, term):
            factor[0] = constant_value(terms, term)
            return NO_TERM
        factor[0] = Q.of(1)
        if kind == Kind.TO_REAL:
            return argument(terms, term, 0)
        if kind == Kind.DIVIDE and is_constant(terms, argument(terms, term, 1)):
            divisor = constant_value(terms, argument(terms, term, 1))
            if not Q.is_zero(divisor):
                factor[0] = Q.invert(divisor)
                return argument(terms, term, 0)
        unknown = term
        for position in range(arity(terms, term) if kind == Kind.MULTIPLY else 0):
            operand = argument(terms, term, position)
            if is_constant(terms, operand):
                factor[0] = Q.multiply(factor[0], constant_value(terms, operand))
            elif unknown == term:
                unknown = operand
            else:
                return term
        return unknown

    def schedule(self, term: TermId, weight: Rational) -> None:
        if is_fraction(self.terms, term):
            self.form.constant = Q.add_product(self.form.constant, weight, constant_value(self.terms, term))
        elif self.terms.terms[term].kind == Kind.VARIABLE:
            self.form.add(term, weight)
        else:
            known = self.weights.summands.size()
            self.weights.add(term, weight)
            if self.weights.summands.size() > known:
                self.pending.push_back(term)
                push_heap(self.pending.begin(), self.pending.end())
