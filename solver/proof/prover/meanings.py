"""Axioms for the operators that are neither linear nor connectives. docs/checking.md has their shapes."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import (
    as_int,
    as_real,
    conditional,
    joined,
    kind_of,
    negation,
    numeral,
    operation,
    relation,
    sort_of,
    unary,
)
from cython.cimports.farkas.solver.proof.prover.board import Board, is_won
from cython.cimports.farkas.solver.proof.prover.connectives import open_connective, state_clause
from cython.cimports.farkas.solver.proof.steps import (
    ABS_INTRO,
    AND_POS,
    DISTINCT_ELIM,
    DIV_INTRO,
    EQUIV_POS2,
    IS_INT_INTRO,
    ITE_INTRO,
    MOD_INTRO,
    NO_STEP,
    REFL,
    RESOLUTION,
    TO_INT_INTRO,
    Claim,
    Rule,
    StepId,
    affirmed,
    claim_of,
    claimed,
    claims_of,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    LONGEST_DISTINCT,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
)

from farkas.solver.proof.errors import TOO_MANY_PAIRS, ProofFailure


class Meanings:
    def __init__(self, board: Board, budget: Budget) -> None:
        self.board = board
        self.terms = board.terms
        self.budget = budget

    def open(self, term: TermId) -> None:
        """Says what its outermost operator means. A divisor must be a constant other than 0."""
        terms, kind = self.terms, kind_of(self.terms, term)
        if is_won(self.board):
            return
        if kind not in (Kind.DISTINCT, Kind.IS_INT, Kind.ABS, Kind.TO_INT, Kind.DIV, Kind.MOD) and (
            kind != Kind.ITE or sort_of(terms, term) == Sort.BOOL
        ):
            open_connective(self.board, term)
            return
        meaning = self.meaning(term)
        open_connective(self.board, meaning)
        if kind == Kind.DISTINCT:
            open_connective(self.board, argument(terms, meaning, 1))
            if kind_of(terms, argument(terms, meaning, 1)) == Kind.NOT:  # which may be an equivalence
                open_connective(self.board, argument(terms, argument(terms, meaning, 1), 0))
        elif kind == Kind.MOD:
            self.open(operation(terms, Kind.DIV, argument(terms, term, 0), argument(terms, term, 1)))
        elif kind == Kind.IS_INT and sort_of(terms, argument(terms, term, 0)) == Sort.REAL:
            self.open(as_int(terms, argument(terms, term, 0)))

    def state_difference(self, distinct: TermId, first: cython.int, second: cython.int) -> None:
        """What a distinct says of its arguments at two positions."""
        equivalence = self.meaning(distinct)
        pairs, count = argument(self.terms, equivalence, 1), self.terms.terms[distinct].arity
        first, second = min(first, second), max(first, second)
        state_clause(self.board, affirmed(equivalence), 1)
        if kind_of(self.terms, pairs) == Kind.AND:
            state_clause(
                self.board, affirmed(pairs), first * count - first * (first + 1) // 2 + second - first - 1
            )

    def meaning(self, term: TermId) -> TermId:
        """A formula, which joins the board."""
        if term >= self.units.size():
            self.units.resize(self.terms.terms.size(), NO_STEP)
        if self.units[term] == NO_STEP:
            self.units[term] = self.prove_meaning(term)
        self.board.add(self.units[term])
        return term_of(claimed(claims_of(self.board.steps, self.units[term])[0]))

    def prove_meaning(self, term: TermId) -> StepId:
        terms, kind = self.terms, kind_of(self.terms, term)
        value, sort = argument(terms, term, 0), sort_of(terms, term)
        if kind == Kind.ITE:
            return self.prove_cases(term)
        if kind == Kind.DISTINCT:
            return self.axiom(DISTINCT_ELIM, relation(terms, Kind.EQUAL, term, self.pairs_differ(term)))
        if kind == Kind.IS_INT:
            floor = as_real(terms, as_int(terms, value))
            is_whole = relation(terms, Kind.EQUAL, floor, value)
            return self.axiom(IS_INT_INTRO, relation(terms, Kind.EQUAL, term, is_whole))
        if kind == Kind.ABS:
            is_negative = relation(terms, Kind.LESS, value, numeral(terms, Q.of(0), sort))
            is_flipped = relation(terms, Kind.EQUAL, term, unary(terms, Kind.NEGATE, sort, value))
            is_kept = relation(terms, Kind.EQUAL, term, value)
            return self.axiom(ABS_INTRO, conditional(terms, is_negative, is_flipped, is_kept))
        if kind == Kind.TO_INT:
            rest = operation(terms, Kind.SUBTRACT, value, as_real(terms, term))
            lower = relation(terms, Kind.LESS_EQUAL, numeral(terms, Q.of(0), Sort.REAL), rest)
            upper = relation(terms, Kind.LESS, rest, numeral(terms, Q.of(1), Sort.REAL))
            return self.axiom(TO_INT_INTRO, relation(terms, Kind.AND, lower, upper))
        if kind == Kind.MOD:
            return self.axiom(MOD_INTRO, remainder_equation(terms, term))
        sign = Q.sign(constant_value(terms, argument(terms, term, 1)))
        return self.axiom(DIV_INTRO, division_bounds(terms, term, sign))

    def prove_cases(self, selection: TermId) -> StepId:
        """Alethe has them only as a conjunct beside some formula that mentions the selection."""
        terms, steps = self.terms, self.board.steps
        then = relation(terms, Kind.EQUAL, selection, argument(terms, selection, 1))
        otherwise = relation(terms, Kind.EQUAL, selection, argument(terms, selection, 2))
        cases = conditional(terms, argument(terms, selection, 0), then, otherwise)
        mention = relation(terms, Kind.EQUAL, selection, selection)
        conjunction = relation(terms, Kind.AND, mention, cases)
        equivalence = relation(terms, Kind.EQUAL, mention, conjunction)
        premises = cython.declare(StepId[4])
        claims = cython.declare(Claim[3])
        claims[0], claims[1] = claim_of(denied(conjunction)), claim_of(affirmed(cases))
        premises[0] = steps.add(AND_POS, 1, claims, 2, cython.NULL, 0)
        claims[0], claims[1] = claim_of(denied(equivalence)), claim_of(denied(mention))
        claims[2] = claim_of(affirmed(conjunction))
        premises[1] = steps.add(EQUIV_POS2, 1, claims, 3, cython.NULL, 0)
        premises[2] = self.axiom(ITE_INTRO, equivalence)
        premises[3] = self.axiom(REFL, mention)
        claims[0] = claim_of(affirmed(cases))
        return steps.add(RESOLUTION, 0, claims, 1, premises, 4)

    def pairs_differ(self, distinct: TermId) -> TermId:
        """The result means nothing if the budget ran out."""
        terms, arity = self.terms, self.terms.terms[distinct].arity
        if arity > 2 and sort_of(terms, argument(terms, distinct, 0)) == Sort.BOOL:
            return FALSE_TERM
        if arity > LONGEST_DISTINCT:
            raise ProofFailure(TOO_MANY_PAIRS)
        self.operands.clear()
        for first in range(arity):
            if exhausted(self.budget):
                return FALSE_TERM
            for second in range(first + 1, arity):
                left, right = argument(terms, distinct, first), argument(terms, distinct, second)
                self.operands.push_back(negation(terms, relation(terms, Kind.EQUAL, left, right)))
        return joined(terms, Kind.AND, Sort.BOOL, cython.address(self.operands))

    def axiom(self, rule: Rule, formula: TermId) -> StepId:
        return self.board.steps.unit(rule, claim_of(affirmed(formula)))


def division_bounds(terms: TermStore, quotient: TermId, sign: cython.int) -> TermId:
    """Of a `div` whose divisor has that sign."""
    dividend, divisor = argument(terms, quotient, 0), argument(terms, quotient, 1)
    neighbour = operation(terms, Kind.ADD, quotient, numeral(terms, Q.of(sign), Sort.INT))
    lower = relation(terms, Kind.LESS_EQUAL, operation(terms, Kind.MULTIPLY, divisor, quotient), dividend)
    upper = relation(terms, Kind.LESS, dividend, operation(terms, Kind.MULTIPLY, divisor, neighbour))
    return relation(terms, Kind.AND, lower, upper)


def remainder_equation(terms: TermStore, remainder: TermId) -> TermId:
    dividend, divisor = argument(terms, remainder, 0), argument(terms, remainder, 1)
    multiple = operation(terms, Kind.MULTIPLY, divisor, operation(terms, Kind.DIV, dividend, divisor))
    return relation(terms, Kind.EQUAL, remainder, operation(terms, Kind.SUBTRACT, dividend, multiple))
