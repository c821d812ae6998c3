"""Steps of `la_generic` that need no more than Alethe's reading of a sum.

That reading sees through few operators and tightens little. A literal that needs more gets a proxy, which is
its tightened linear form, and a step that bridges the two. Most need none.
"""

import cython
from cython.cimports.farkas.solver.checker.denials import Denial, Relation
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.builder import joined, kind_of, numeral, operation, relation, sort_of
from cython.cimports.farkas.solver.proof.standard.derivation import Derivation, stripped
from cython.cimports.farkas.solver.proof.standard.sums import Proxy, Weighted
from cython.cimports.farkas.solver.proof.steps import (
    LA_GENERIC,
    NO_STEP,
    StepId,
    TermLiteral,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId, TermStore


@cython.cfunc
@cython.exceptval(check=False)
def number_beside(terms: TermStore, value: Rational, sort: Sort) -> TermId:
    """Of this sort, if it can be."""
    return numeral(terms, value, sort if Q.is_whole(value) else Sort.REAL)


@cython.cfunc
@cython.exceptval(check=False)
def multiple(terms: TermStore, factor: Rational, term: TermId) -> TermId:
    if Q.is_one(factor):
        return term
    return operation(terms, Kind.MULTIPLY, number_beside(terms, factor, sort_of(terms, term)), term)


class Sums:
    def __init__(self, derivation: Derivation) -> None:
        self.terms = derivation.terms
        self.derivation = derivation
        self.denial = Denial(self.terms, False)

    def derive(self, coefficients: cython.pointer[Integer]) -> StepId:
        """For the derivation's `literals`, with one coefficient each."""
        derivation = self.derivation
        self.literals.swap(derivation.literals)
        self.summed.clear()
        self.bridges.clear()
        sign = Q.of(self.direction(coefficients))
        for position in range(self.literals.size()):
            if Z.is_zero(coefficients[position]):
                continue
            weight = Q.multiply(sign, Q.whole(coefficients[position]))
            place = self.proxy_place(stripped(self.terms, self.literals[position]), Q.sign(weight) < 0)
            proxy = self.proxies[place]
            if proxy.bridge != NO_STEP:
                weight = Q.multiply(weight, proxy.scale)
                self.bridges.push_back(proxy.bridge)
            self.summed.push_back(Weighted(proxy.literal, weight))
        step = self.add(cython.address(self.summed))
        if self.bridges.empty():
            return step
        derivation.literals.swap(self.literals)
        derivation.premises.assign(1, step)
        for bridge in self.bridges:
            derivation.premises.push_back(bridge)
        return derivation.resolve()

    def direction(self, coefficients: cython.pointer[Integer]) -> cython.int:
        """-1 if equations alone add up to `0 = d` with d negative: their proxies would give `0 >= d`."""
        terms = self.terms
        for position in range(self.literals.size()):
            kind = kind_of(terms, term_of(stripped(terms, self.literals[position])))
            if kind != Kind.EQUAL and not Z.is_zero(coefficients[position]):
                return 1
        total = Q.of(0)
        for position in range(self.literals.size()):
            if self.denial.read(stripped(terms, self.literals[position])):
                total = Q.add_product(total, Q.whole(coefficients[position]), self.denial.bound.value)
        return -1 if Q.sign(total) < 0 else 1

    def equations(self) -> object:
        if self.known_equations is None:
            from farkas.solver.proof.standard.equations import Equations

            self.known_equations = Equations(self.derivation)
        return self.known_equations

    def proxy_place(self, literal: TermLiteral, is_negative: cython.bint) -> cython.int:
        key = 2 * literal + is_negative
        if key >= self.places.size():
            self.places.resize(4 * self.terms.terms.size(), -1)
        if self.places[key] < 0:
            proxy = self.new_proxy(literal, is_negative)
            self.places[key] = self.proxies.size()
            self.proxies.push_back(proxy)
        return self.places[key]

    def new_proxy(self, literal: TermLiteral, is_negative: cython.bint) -> Proxy:
        terms, denial = self.terms, self.denial
        if not denial.read(literal):
            return Proxy(literal, Q.of(1), NO_STEP)
        standard, denial.bound = denial.tightened(True), denial.tightened(False)
        is_tight: cython.bint = standard.relation == denial.bound.relation
        if is_tight and Q.equal(standard.value, denial.bound.value) and denial.liberties.empty():
            return Proxy(literal, Q.of(1), NO_STEP)

        factor = Q.of(1) if denial.form.summands.empty() else denial.form.make_primitive()
        scale = Q.absolute(factor)
        if is_negative and denial.bound.relation == Relation.EXACTLY:
            scale = Q.negate(scale)
        denial.bound.value = Q.multiply(denial.bound.value, factor)
        comparison = self.comparison(Q.divide(scale, factor))
        summed = cython.declare(vector[Weighted])
        summed.push_back(Weighted(literal, scale))
        summed.push_back(Weighted(affirmed(comparison), Q.of(1)))
        equations = []
        for liberty in denial.liberties:
            inner = denial.open_up(liberty.key, cython.address(factor))
            sort = sort_of(terms, liberty.key)
            plain = number_beside(terms, factor, sort) if inner == NO_TERM else multiple(terms, factor, inner)
            equations.append(self.equations().of_polynomials(liberty.key, plain))
            weight = Q.negate(Q.multiply(scale, liberty.coefficient))
            summed.push_back(Weighted(denied(relation(terms, Kind.EQUAL, liberty.key, plain)), weight))
        bridge = self.add(cython.address(summed))
        if equations:
            bridge = self.derivation.resolved([literal, affirmed(comparison)], [bridge, *equations])
        return Proxy(denied(comparison), Q.invert(scale), bridge)

    def comparison(self, sign: Rational) -> TermId:
        """That the denial's sum, times a sign, is at least its bound times that sign, or above it."""
        terms = self.terms
        multiples = cython.declare(vector[TermId])
        sort = Sort.INT
        for summand in self.denial.form.summands:
            multiples.push_back(multiple(terms, Q.multiply(sign, summand.coefficient), summand.key))
            sort = max(sort, sort_of(terms, summand.key))
        if multiples.empty():
            multiples.push_back(numeral(terms, Q.of(0), sort))
        total = joined(terms, Kind.ADD, sort, cython.address(multiples))
        bound = number_beside(terms, Q.multiply(sign, self.denial.bound.value), sort)
        kind: Kind = Kind.GREATER if self.denial.bound.relation == Relation.ABOVE else Kind.GREATER_EQUAL
        return relation(terms, kind, total, bound)

    def add(self, summed: cython.pointer[vector[Weighted]]) -> StepId:
        """With the weights made whole."""
        derivation = self.derivation
        common = Z.of(1)
        for each in summed[0]:
            if not Q.is_whole(each.weight):
                common = Z.lcm(common, each.weight.denominator)
        first = derivation.steps.coefficients.size()
        derivation.literals.clear()
        derivation.premises.clear()
        for each in summed[0]:
            derivation.literals.push_back(each.literal)
            derivation.steps.coefficients.push_back(Q.multiply(each.weight, Q.whole(common)).numerator)
        return derivation.conclude(LA_GENERIC, first)
