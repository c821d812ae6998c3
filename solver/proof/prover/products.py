"""Axioms for products and divisions of unknowns. Equal polynomials meet in one way of writing them."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import (
    as_sort,
    equation,
    is_linear,
    kind_of,
    negation,
    numeral,
    operation,
    relation,
    sort_of,
)
from cython.cimports.farkas.solver.proof.prover.board import Board
from cython.cimports.farkas.solver.proof.prover.connectives import open_connective, state_congruence
from cython.cimports.farkas.solver.proof.prover.meanings import division_bounds, remainder_equation
from cython.cimports.farkas.solver.proof.spelling import Speller
from cython.cimports.farkas.solver.proof.steps import (
    DIV_INTRO,
    LA_MULT_NEG,
    LA_MULT_POS,
    MOD_INTRO,
    POLY_SIMP,
    Rule,
    affirmed,
)
from cython.cimports.farkas.solver.terms.store import (
    Kind,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)

from farkas.solver.proof.errors import ProofFailure

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

    Polynomial = dict[tuple[int, ...], Any]  # the coefficient of each sorted list of unknowns

MOST_PRODUCTS = 100_000  # of monomials, in one multiplication
HIGHEST_DEGREE = 1000


@cython.final
@cython.cclass
class Products:
    board: Board
    terms: TermStore
    speller: Speller
    polynomials: dict[int, dict[tuple[int, ...], object]]

    def __init__(self, board: Board) -> None:
        self.board = board
        self.terms = board.terms
        self.speller = Speller(board.terms)
        self.polynomials = {}

    def state_expansion(self, product: TermId) -> None:
        if is_linear(self.terms, product):
            return
        polynomial = self.polynomial(product)
        monomials = [
            (self.monomial(unknowns), polynomial[unknowns]) for unknowns in sorted(polynomial) if unknowns
        ]
        for monomial, coefficient in monomials:
            self.speller.add(monomial, Q.from_python(coefficient))
        expanded = self.speller.take_sum(Q.from_python(polynomial.get((), 0)))
        if expanded != product:
            self.board.state_unit(POLY_SIMP, affirmed(equation(self.terms, product, expanded)))

    def state_signs(self, left: TermId, right: TermId) -> None:
        """The sign of their product, by theirs."""
        terms = self.terms
        sort = max(sort_of(terms, left), sort_of(terms, right))
        left, right, zero = (
            as_sort(terms, left, sort),
            as_sort(terms, right, sort),
            numeral(terms, Q.of(0), sort),
        )
        product, nothing = (
            operation(terms, Kind.MULTIPLY, left, right),
            operation(terms, Kind.MULTIPLY, left, zero),
        )
        self.state_expansion(product)
        state_congruence(self.board, product, operation(terms, Kind.MULTIPLY, zero, right))
        state_congruence(self.board, product, nothing)
        for rule, sign in ((LA_MULT_POS, Kind.GREATER), (LA_MULT_NEG, Kind.LESS)):
            for kind, opposite in ((Kind.GREATER, Kind.LESS), (Kind.LESS, Kind.GREATER)):
                premise = relation(
                    terms, Kind.AND, relation(terms, sign, left, zero), relation(terms, kind, right, zero)
                )
                conclusion = relation(terms, kind if rule == LA_MULT_POS else opposite, product, nothing)
                self.state(rule, relation(terms, Kind.IMPLIES, premise, conclusion))

    def state_division(self, division: TermId) -> None:
        terms = self.terms
        dividend, divisor = argument(terms, division, 0), argument(terms, division, 1)
        zero = numeral(terms, Q.of(0), sort_of(terms, divisor))
        is_defined = negation(terms, relation(terms, Kind.EQUAL, divisor, zero))
        if kind_of(terms, division) == Kind.DIVIDE:
            undoes = relation(terms, Kind.EQUAL, operation(terms, Kind.MULTIPLY, divisor, division), dividend)
            self.state(DIV_INTRO, relation(terms, Kind.IMPLIES, is_defined, undoes))
            self.state_expansion(argument(terms, undoes, 0))
            return
        quotient = operation(terms, Kind.DIV, dividend, divisor)
        remainder = remainder_equation(terms, operation(terms, Kind.MOD, dividend, divisor))
        self.state(MOD_INTRO, relation(terms, Kind.IMPLIES, is_defined, remainder))
        cases = []
        for sign, kind in ((1, Kind.GREATER), (-1, Kind.LESS)):
            bounds = division_bounds(terms, quotient, sign)
            cases.append(relation(terms, Kind.IMPLIES, relation(terms, kind, divisor, zero), bounds))
            for side in range(2):
                self.state_expansion(argument(terms, argument(terms, bounds, side), side))
        self.state(DIV_INTRO, relation(terms, Kind.AND, cases[0], cases[1]))

    @cython.cfunc
    def state(self, rule: Rule, axiom: TermId) -> None:
        self.board.state_unit(rule, affirmed(axiom))
        unopened = [axiom]
        for formula in unopened:
            if kind_of(self.terms, formula) in (Kind.AND, Kind.IMPLIES):
                open_connective(self.board, formula)
                unopened += self.terms.describe(formula)[2]

    @cython.cfunc
    def monomial(self, unknowns: tuple[int, ...]) -> TermId:
        product: TermId = unknowns[0]
        for unknown in unknowns[1:]:
            product = operation(self.terms, Kind.MULTIPLY, product, unknown)
        return product

    def polynomial(self, root: int) -> "Polynomial":
        known, pending = self.polynomials, [root]
        while pending:
            term: TermId = pending[-1]
            kind, _, parts = self.terms.describe(term)
            if is_constant(self.terms, term):
                known[term] = {(): Q.to_python(constant_value(self.terms, term))}
            elif kind != Kind.MULTIPLY and not is_linear(self.terms, term):
                known[term] = {(term,): 1}
            elif missing := [part for part in parts if part not in known]:
                pending += missing
                continue
            elif term not in known:
                known[term] = self.combine(term, [known[part] for part in parts])
            pending.pop()
        return known[root]

    def combine(self, term: TermId, parts: "list[Polynomial]") -> "Polynomial":
        kind = kind_of(self.terms, term)
        if kind == Kind.DIVIDE:
            parts[1] = {(): Q.to_python(Q.invert(constant_value(self.terms, argument(self.terms, term, 1))))}
        result = dict(parts[0]) if kind != Kind.NEGATE else times(parts[0], {(): -1})
        for part in parts[1:]:
            if kind in (Kind.MULTIPLY, Kind.DIVIDE):
                result = times(result, part)
                continue
            for unknowns, coefficient in part.items():
                result[unknowns] = result.get(unknowns, 0) + (
                    -coefficient if kind == Kind.SUBTRACT else coefficient
                )
        return {unknowns: coefficient for unknowns, coefficient in result.items() if coefficient}


def times(left: "Polynomial", right: "Polynomial") -> "Polynomial":
    if len(left) * len(right) > MOST_PRODUCTS or max(map(len, [(), *left, *right])) > HIGHEST_DEGREE:
        raise ProofFailure("a product is too large to multiply out")
    result: Polynomial = {}
    for first, one in left.items():
        for second, other in right.items():
            unknowns = tuple(sorted(first + second))
            result[unknowns] = result.get(unknowns, 0) + one * other
    return result
