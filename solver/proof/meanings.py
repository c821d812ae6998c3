"""Axioms for the terms that are neither linear nor a binary connective. docs/checking.md has their shapes."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import (
    as_real,
    conditional,
    joined,
    kind_of,
    numeral,
    operation,
    relation,
    sort_of,
    unary,
)
from cython.cimports.farkas.solver.proof.selections import Selections
from cython.cimports.farkas.solver.proof.steps import (
    ABS_INTRO,
    DISTINCT_ELIM,
    DIV_INTRO,
    EQ_CONGRUENT,
    IS_INT_INTRO,
    MOD_INTRO,
    NARY_ELIM,
    TO_INT_INTRO,
    Rule,
    affirmed,
    claim_of,
    denied,
)
from cython.cimports.farkas.solver.proof.tseitin import Tseitin
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.terms.store import FALSE_TERM, Kind, Sort, TermId, argument, constant_value


class Meanings:
    def __init__(self, tseitin: Tseitin, budget: Budget) -> None:
        self.terms = tseitin.terms
        self.steps = tseitin.steps
        self.selections = Selections(tseitin)
        self.budget = budget

    def define_predicate(self, term: TermId) -> None:
        kind = kind_of(self.terms, term)
        if kind == Kind.IS_INT:
            value = argument(self.terms, term, 0)
            rule, meaning = IS_INT_INTRO, relation(self.terms, Kind.EQUAL, self.floor(value), value)
            self.state(rule, relation(self.terms, Kind.EQUAL, term, meaning))
        elif kind == Kind.DISTINCT:
            self.state(DISTINCT_ELIM, relation(self.terms, Kind.EQUAL, term, self.pairs_differ(term)))
        else:
            self.state(NARY_ELIM, relation(self.terms, Kind.EQUAL, term, self.nested(term)))

    def define_function(self, term: TermId) -> None:
        kind = kind_of(self.terms, term)
        value = argument(self.terms, term, 0)
        if kind == Kind.ITE:
            self.selections.define(term, cython.address(self.axioms))
        elif kind == Kind.ABS:
            is_negative = relation(
                self.terms, Kind.LESS, value, numeral(self.terms, Q.of(0), sort_of(self.terms, term))
            )
            flipped = relation(
                self.terms, Kind.EQUAL, term, unary(self.terms, Kind.NEGATE, sort_of(self.terms, term), value)
            )
            self.state(
                ABS_INTRO,
                conditional(self.terms, is_negative, flipped, relation(self.terms, Kind.EQUAL, term, value)),
            )
        elif kind == Kind.TO_INT:
            rest = operation(self.terms, Kind.SUBTRACT, value, as_real(self.terms, term))
            lower = relation(self.terms, Kind.LESS_EQUAL, numeral(self.terms, Q.of(0), Sort.REAL), rest)
            upper = relation(self.terms, Kind.LESS, rest, numeral(self.terms, Q.of(1), Sort.REAL))
            self.state(TO_INT_INTRO, relation(self.terms, Kind.AND, lower, upper))
        elif Q.is_zero(constant_value(self.terms, argument(self.terms, term, 1))):
            self.define_division_by_zero(term)
        else:
            self.define_division(term)

    def pairs_differ(self, term: TermId) -> TermId:
        """The result means nothing if the budget ran out."""
        arity = self.terms.terms[term].arity
        if arity > 2 and sort_of(self.terms, argument(self.terms, term, 0)) == Sort.BOOL:
            return FALSE_TERM
        self.operands.clear()
        for first in range(arity):
            if exhausted(self.budget):
                return term
            for second in range(first + 1, arity):
                equal = relation(
                    self.terms,
                    Kind.EQUAL,
                    argument(self.terms, term, first),
                    argument(self.terms, term, second),
                )
                self.operands.push_back(unary(self.terms, Kind.NOT, Sort.BOOL, equal))
        return joined(self.terms, Kind.AND, Sort.BOOL, cython.address(self.operands))

    def nested(self, term: TermId) -> TermId:
        """Exclusive or associates to the left, implication to the right."""
        last = self.terms.terms[term].arity - 1
        is_parity: cython.bint = kind_of(self.terms, term) == Kind.XOR
        result = argument(self.terms, term, 0 if is_parity else last)
        for position in range(1, last + 1):
            if is_parity:
                result = relation(self.terms, Kind.XOR, result, argument(self.terms, term, position))
            else:
                result = relation(
                    self.terms, Kind.IMPLIES, argument(self.terms, term, last - position), result
                )
        return result

    def define_division(self, term: TermId) -> None:
        dividend, divisor = argument(self.terms, term, 0), argument(self.terms, term, 1)
        quotient = operation(self.terms, Kind.DIV, dividend, divisor)
        multiple = operation(self.terms, Kind.MULTIPLY, divisor, quotient)
        if kind_of(self.terms, term) == Kind.MOD:
            self.state(
                MOD_INTRO,
                relation(
                    self.terms, Kind.EQUAL, term, operation(self.terms, Kind.SUBTRACT, dividend, multiple)
                ),
            )
            return
        step = numeral(self.terms, Q.of(Q.sign(constant_value(self.terms, divisor))), Sort.INT)
        next_multiple = operation(
            self.terms, Kind.MULTIPLY, divisor, operation(self.terms, Kind.ADD, quotient, step)
        )
        lower = relation(self.terms, Kind.LESS_EQUAL, multiple, dividend)
        self.state(
            DIV_INTRO,
            relation(self.terms, Kind.AND, lower, relation(self.terms, Kind.LESS, dividend, next_multiple)),
        )

    def define_division_by_zero(self, term: TermId) -> None:
        """Equal arguments give equal results."""
        for other in self.divisions_by_zero:
            if kind_of(self.terms, other) == kind_of(self.terms, term) and not exhausted(self.budget):
                self.claims.clear()
                for position in range(2):
                    same = relation(
                        self.terms,
                        Kind.EQUAL,
                        argument(self.terms, other, position),
                        argument(self.terms, term, position),
                    )
                    self.claims.push_back(claim_of(denied(same)))
                self.claims.push_back(claim_of(affirmed(relation(self.terms, Kind.EQUAL, other, term))))
                self.axioms.push_back(self.steps.axiom(EQ_CONGRUENT, 0, cython.address(self.claims)))
        self.divisions_by_zero.push_back(term)

    def floor(self, term: TermId) -> TermId:
        """As a real."""
        if sort_of(self.terms, term) == Sort.REAL:
            term = unary(self.terms, Kind.TO_INT, Sort.INT, term)
        return as_real(self.terms, term)

    def state(self, rule: Rule, formula: TermId) -> None:
        self.axioms.push_back(self.steps.unit(rule, claim_of(affirmed(formula))))
