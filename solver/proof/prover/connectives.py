"""Alethe's axioms for the connectives and for equality."""

import cython
from cython.cimports.farkas.solver.proof.builder import first_operand, kind_of, negation, relation, sort_of
from cython.cimports.farkas.solver.proof.prover.board import Board, say, truth_of
from cython.cimports.farkas.solver.proof.steps import (
    AND_POS,
    EQ_CONGRUENT,
    EQ_TRANSITIVE,
    EQUIV_POS1,
    IMPLIES_POS,
    ITE_POS1,
    LA_DISEQUALITY,
    NARY_ELIM,
    OR_POS,
    REFL,
    RULE_OR,
    XOR_POS1,
    Rule,
    TermLiteral,
    affirmed,
    claim_of,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument


def open_connective(board: Board, formula: TermId) -> None:
    """Says what the formula means, if it is a connective. Its arguments stay closed."""
    terms = board.terms
    kind, arity = kind_of(terms, formula), terms.terms[formula].arity
    if kind == Kind.IMPLIES and arity > 2:
        nested = argument(terms, formula, arity - 1)
        for position in range(arity - 2, -1, -1):
            nested = relation(terms, Kind.IMPLIES, argument(terms, formula, position), nested)
            open_connective(board, nested)
        state_equivalence(board, NARY_ELIM, formula, nested)
    elif kind in (Kind.AND, Kind.OR, Kind.IMPLIES):
        conjunction: TermLiteral = affirmed(formula) ^ (kind != Kind.AND)
        state_clause(board, conjunction ^ 1, 0)
        for index in range(arity if truth_of(board, conjunction) >= 0 else 0):
            state_clause(board, conjunction, index)
    elif kind == Kind.XOR or (
        kind in (Kind.EQUAL, Kind.ITE) and sort_of(terms, argument(terms, formula, 1)) == Sort.BOOL
    ):
        for index in range(4):
            state_clause(board, affirmed(formula) ^ (index >> 1), index & 1)


@cython.cfunc
@cython.exceptval(check=False)
def state_equivalence(board: Board, rule: Rule, left: TermId, right: TermId) -> cython.void:
    equivalence = relation(board.terms, Kind.EQUAL, left, right)
    board.state_unit(rule, affirmed(equivalence))
    open_connective(board, equivalence)


def state_clause(board: Board, literal: TermLiteral, index: cython.int) -> None:
    """One of those that say what the literal implies. An implication must have two arguments."""
    terms, formula = board.terms, term_of(literal)
    kind, negated = kind_of(terms, formula), literal & 1
    rule: Rule = 2 * negated + index  # relative to the first of its four
    say(board, literal ^ 1)
    if kind in (Kind.AND, Kind.OR):
        is_conjunction: cython.bint = (kind == Kind.AND) != negated
        for position in range(index, index + 1 if is_conjunction else terms.terms[formula].arity):
            say_argument(board, formula, position, negated)
        rule = (AND_POS if kind == Kind.AND else OR_POS) + negated
    elif kind == Kind.IMPLIES:
        for position in range(index, index + 1 if negated else 2):
            say_argument(board, formula, position, negated == position)
        rule = IMPLIES_POS + negated + index
    elif kind == Kind.ITE:
        say_argument(board, formula, 0, index)
        say_argument(board, formula, 2 - index, negated)
        rule += ITE_POS1
    elif kind == Kind.XOR:
        say_argument(board, formula, 0, index)
        say_argument(board, formula, 1, index ^ negated)
        rule += XOR_POS1
    else:
        say_argument(board, formula, 0, index ^ negated)
        say_argument(board, formula, 1, 1 - index)
        rule += EQUIV_POS1
    board.state(rule, index)


@cython.cfunc
@cython.exceptval(check=False)
def say_argument(board: Board, formula: TermId, position: cython.int, is_denied: cython.bint) -> cython.void:
    say(board, affirmed(argument(board.terms, formula, position)) ^ is_denied)


def state_reflexivity(board: Board, term: TermId) -> None:
    board.state_unit(REFL, affirmed(relation(board.terms, Kind.EQUAL, term, term)))


def state_transitivity(board: Board, first: TermId, second: TermId, result: TermId) -> None:
    """Of equations, if they do make a triangle."""
    terms = board.terms
    for sides in range(8):
        if (
            argument(terms, first, sides & 1) == argument(terms, second, sides >> 1 & 1)
            and argument(terms, first, ~sides & 1) == argument(terms, result, sides >> 2)
            and argument(terms, second, ~sides >> 1 & 1) == argument(terms, result, ~sides >> 2 & 1)
        ):
            say(board, denied(first))
            say(board, denied(second))
            say(board, affirmed(result))
            board.state(EQ_TRANSITIVE, 0)
            return


def state_congruence(board: Board, left: TermId, right: TermId) -> None:
    """Two applications of one operator are equal if their arguments are."""
    terms = board.terms
    if left == right:
        return
    first = first_operand(terms, left)
    for position in range(first, terms.terms[left].arity):
        if argument(terms, left, position) == argument(terms, right, position):
            state_reflexivity(board, argument(terms, left, position))
        else:
            open_connective(board, arguments_agree(terms, left, right, position))
    for position in range(first, terms.terms[left].arity):
        say(board, denied(arguments_agree(terms, left, right, position)))
    say(board, affirmed(relation(terms, Kind.EQUAL, left, right)))
    board.state(EQ_CONGRUENT, 0)
    open_connective(board, relation(terms, Kind.EQUAL, left, right))


@cython.cfunc
@cython.exceptval(check=False)
def arguments_agree(terms: TermStore, left: TermId, right: TermId, position: cython.int) -> TermId:
    return relation(terms, Kind.EQUAL, argument(terms, left, position), argument(terms, right, position))


def split_equation(board: Board, equation: TermId) -> None:
    """Numbers are equal, or one is the greater."""
    terms = board.terms
    disjuncts = cython.declare(TermId[3])
    disjuncts[0] = equation
    say(board, affirmed(equation))
    for side in range(2):
        bound = relation(
            terms, Kind.LESS_EQUAL, argument(terms, equation, side), argument(terms, equation, 1 - side)
        )
        say(board, denied(bound))
        disjuncts[1 + side] = negation(terms, bound)
    premise = board.steps.unit(
        LA_DISEQUALITY, claim_of(affirmed(terms.apply(Kind.OR, Sort.BOOL, disjuncts, 3)))
    )
    step = board.steps.add(RULE_OR, 0, board.claims.data(), 3, cython.address(premise), 1)
    board.claims.clear()
    board.add(step)
