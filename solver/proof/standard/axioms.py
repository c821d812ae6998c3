"""The axioms of arithmetic and of `distinct` whose shape in Alethe is narrower than in `Steps`."""

import cython
from cython.cimports.farkas.solver.checker.constants import is_numeral
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import kind_of, numeral, operation, relation, sort_of
from cython.cimports.farkas.solver.proof.standard.derivation import Derivation
from cython.cimports.farkas.solver.proof.standard.rules import GUARDED_DIV_INTRO
from cython.cimports.farkas.solver.proof.standard.sums import Sums
from cython.cimports.farkas.solver.proof.steps import (
    AND_POS,
    DISTINCT_ELIM,
    DIV_INTRO,
    EQUIV_NEG1,
    EQUIV_NEG2,
    EQUIV_POS2,
    FOLDED,
    POLY_SIMP,
    TO_INT_INTRO,
    Rule,
    StepId,
    TermLiteral,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
)


@cython.final
@cython.cclass
class Axioms:
    terms: TermStore
    derivation: Derivation
    sums: Sums

    def __init__(self, sums: Sums) -> None:
        self.terms = sums.terms
        self.derivation = sums.derivation
        self.sums = sums

    def derive(self, rule: Rule, literal: TermLiteral) -> StepId:
        formula = term_of(literal)
        if rule == FOLDED:
            return self.sums.equations().truth(literal)
        if rule == POLY_SIMP:
            return self.sums.equations().of_polynomials(self.part(formula, 0), self.part(formula, 1))
        if rule == DISTINCT_ELIM:
            return self.distinct_booleans(formula)
        if rule == DIV_INTRO:
            return self.quotient(formula)
        return self.floor(formula) if rule == TO_INT_INTRO else self.scaling(rule, formula)

    @cython.cfunc
    def quotient(self, formula: TermId) -> StepId:
        """(and (<= (* b q) a) (< a (* b (+ q s)))), with numerals for b and s."""
        terms, lower = self.terms, self.part(formula, 0)
        if kind_of(terms, lower) != Kind.LESS_EQUAL:
            return self.derivation.axiom(GUARDED_DIV_INTRO, [affirmed(formula)])
        dividend, divisor = self.part(lower, 1), self.spelled(self.part(self.part(lower, 0), 0))
        sign = self.spelled(self.part(self.part(self.part(self.part(formula, 1), 1), 1), 1))
        quotient = operation(terms, Kind.DIV, dividend, divisor)
        least = operation(terms, Kind.MULTIPLY, divisor, quotient)
        beyond = operation(terms, Kind.MULTIPLY, divisor, operation(terms, Kind.ADD, quotient, sign))
        return self.restated(formula, DIV_INTRO, self.between(least, dividend, beyond))

    @cython.cfunc
    def floor(self, formula: TermId) -> StepId:
        """(and (<= 0 f) (< f 1)), with those very numerals."""
        zero, one = self.terms.number(Q.of(0), Sort.INT), self.terms.number(Q.of(1), Sort.INT)
        return self.restated(
            formula, TO_INT_INTRO, self.between(zero, self.part(self.part(formula, 0), 1), one)
        )

    @cython.cfunc
    def scaling(self, rule: Rule, formula: TermId) -> StepId:
        """(=> (and (> m 0) C) D), with a numeral for 0."""
        terms, sign = self.terms, self.part(self.part(formula, 0), 0)
        zero = numeral(terms, Q.of(0), sort_of(terms, self.part(sign, 1)))
        sign = relation(terms, kind_of(terms, sign), self.part(sign, 0), zero)
        premise = relation(terms, Kind.AND, sign, self.part(self.part(formula, 0), 1))
        return self.restated(formula, rule, relation(terms, Kind.IMPLIES, premise, self.part(formula, 1)))

    @cython.cfunc
    def distinct_booleans(self, formula: TermId) -> StepId:
        """(= (distinct a b c ...) (and ...)). Alethe says that the left side is false; so is the right."""
        terms, derivation = self.terms, self.derivation
        distinct, conjunction = self.part(formula, 0), self.part(formula, 1)
        premises = []
        for position in (0, 1, terms.terms[distinct].arity - 1):  # the pairs of a, b and c
            differ = self.part(conjunction, position)
            equation = self.part(differ, 0)
            left, right = self.part(equation, 0), self.part(equation, 1)
            premises += [
                derivation.axiom(AND_POS, [denied(conjunction), affirmed(differ)], position),
                derivation.axiom(EQUIV_NEG1, [affirmed(equation), denied(left), denied(right)]),
                derivation.axiom(EQUIV_NEG2, [affirmed(equation), affirmed(left), affirmed(right)]),
            ]
        case = derivation.resolved([denied(conjunction), affirmed(self.part(distinct, 0))], premises)
        is_false = relation(terms, Kind.EQUAL, distinct, FALSE_TERM)
        premises += [
            case,
            derivation.axiom(DISTINCT_ELIM, [affirmed(is_false)]),
            derivation.axiom(EQUIV_POS2, [denied(is_false), denied(distinct), affirmed(FALSE_TERM)]),
            self.sums.equations().truth(denied(FALSE_TERM)),
            derivation.axiom(EQUIV_NEG2, [affirmed(formula), affirmed(distinct), affirmed(conjunction)]),
        ]
        return derivation.resolved([affirmed(formula)], premises)

    @cython.cfunc
    def restated(self, formula: TermId, rule: Rule, standard: TermId) -> StepId:
        proof = self.derivation.axiom(rule, [affirmed(standard)])
        return proof if formula == standard else self.sums.equations().alike(formula, standard, proof)

    @cython.cfunc
    def between(self, least: TermId, term: TermId, beyond: TermId) -> TermId:
        lower, upper = (
            relation(self.terms, Kind.LESS_EQUAL, least, term),
            relation(self.terms, Kind.LESS, term, beyond),
        )
        return relation(self.terms, Kind.AND, lower, upper)

    @cython.cfunc
    def spelled(self, constant: TermId) -> TermId:
        if is_numeral(self.terms, constant):
            return constant
        return numeral(self.terms, constant_value(self.terms, constant), Sort.INT)

    @cython.cfunc
    def part(self, term: TermId, position: cython.int) -> TermId:
        return argument(self.terms, term, position)
