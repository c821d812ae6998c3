"""Finds the Farkas multipliers that refute the board's comparisons, with a simplex that holds nothing else.

Doing this afterwards, for the few lemmas that a refutation needs, spares the theories all bookkeeping. The
reason of a bound is twice its literal's place on the trail, plus its side.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.builder import kind_of
from cython.cimports.farkas.solver.proof.prover.board import Board, say
from cython.cimports.farkas.solver.proof.prover.comparisons import NO_COMPARISON, Comparison, Comparisons
from cython.cimports.farkas.solver.proof.prover.connectives import split_equation
from cython.cimports.farkas.solver.proof.spelling import Speller
from cython.cimports.farkas.solver.proof.steps import LA_GENERIC, TermLiteral, affirmed, term_of
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.store import Kind
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, is_integer, is_slack, monomial_of, size_of
from cython.cimports.farkas.solver.theories.simplex.bounds import UPPER, Side, is_fixed
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Premise, Simplex
from cython.cimports.farkas.solver.theories.simplex.tableau import is_basic


class Multipliers:
    def __init__(self, board: Board, budget: Budget) -> None:
        self.board = board
        self.speller = Speller(board.terms)
        self.comparisons = Comparisons(board.terms)
        self.forms = self.comparisons.forms
        self.simplex = Simplex(self.forms, 0, budget, Statistics())
        self.sum = Accumulator()

    def clear(self) -> None:
        self.marks.clear()
        self.simplex.bounds.backtrack(0)
        for index in range(self.bounded.size() if self.has_pivoted else 0):
            column = self.bounded[index]
            self.simplex.states[column].is_parked = is_slack(self.forms, column)
            for position in range(-1, size_of(self.forms, column)):
                member = column if position < 0 else monomial_of(self.forms, column, position).column
                self.simplex.values[member] = D.of(0)
                if is_basic(self.simplex.tableau, member):
                    self.simplex.tableau.remove_row(self.simplex.tableau.row_of[member])
        self.bounded.clear()
        self.has_pivoted = False

    def backtrack(self) -> None:
        """After the board has."""
        if self.marks.size() > self.board.trail.size():
            self.simplex.bounds.backtrack(self.marks[self.board.trail.size()])
            self.marks.resize(self.board.trail.size())

    def refute(self) -> cython.bint:
        """Collects garbage."""
        if self.board.clauses.empty() and self.ones_suffice():
            self.state_conflict()
            return True
        while self.marks.size() < self.board.trail.size():
            self.marks.push_back(self.simplex.bounds.stack.size())
            if not self.assert_literal(self.marks.size() - 1):
                self.state_conflict()
                return True
        self.has_pivoted |= not self.bounded.empty()
        if self.bounded.empty() or self.simplex.check() != Feasibility.INFEASIBLE:
            return False
        self.state_conflict()
        return True

    def ones_suffice(self) -> cython.bint:
        """For the whole trail, as they do for a negative cycle."""
        room = D.of(0)
        self.simplex.conflict.clear()
        self.sum.clear()
        for place in range(self.board.trail.size()):
            literal = self.board.trail[place]
            index = self.comparisons.find(term_of(literal))
            if index == NO_COMPARISON or kind_of(self.board.terms, term_of(literal)) == Kind.EQUAL:
                return False
            comparison = self.comparisons.known[index]
            if comparison.column == NO_COLUMN:
                return False
            side = self.side_of(literal, comparison)
            sign = Q.of(1 if side == UPPER else -1)
            room = D.add_product(room, sign, self.bound_of(literal, comparison, side))
            self.simplex.conflict.push_back(Premise(2 * place + side, Z.of(1)))
            if not is_slack(self.forms, comparison.column):
                self.sum.add(comparison.column, sign)
            for position in range(size_of(self.forms, comparison.column)):
                monomial = monomial_of(self.forms, comparison.column, position)
                self.sum.add(monomial.column, Q.multiply(sign, Q.whole(monomial.coefficient)))
        for summand in self.sum.summands:
            if not Q.is_zero(summand.coefficient):
                return False
        return D.sign(room) < 0

    def assert_literal(self, place: cython.int) -> cython.bint:
        literal = self.board.trail[place]
        is_equation: cython.bint = kind_of(self.board.terms, term_of(literal)) == Kind.EQUAL
        if (is_equation and literal & 1) or (
            index := self.comparisons.find(term_of(literal))
        ) == NO_COMPARISON:
            return True
        comparison = self.comparisons.known[index]
        if comparison.column != NO_COLUMN:
            self.simplex.admit_columns()
            self.bounded.push_back(comparison.column)
        for side in range(2):
            if is_equation or side == self.side_of(literal, comparison):
                bound = self.bound_of(literal, comparison, side)
                if comparison.column != NO_COLUMN:
                    if not self.simplex.assert_bound(comparison.column, side, bound, 2 * place + side):
                        return False
                elif D.sign(bound) == (-1 if side == UPPER else 1):
                    self.simplex.conflict.assign(1, Premise(2 * place + side, Z.of(1)))
                    return False
        return True

    def side_of(self, literal: TermLiteral, comparison: Comparison) -> Side:
        """On which an inequality bounds its column."""
        is_rising: cython.bint = kind_of(self.board.terms, term_of(literal)) in (Kind.LESS, Kind.LESS_EQUAL)
        return is_rising ^ (literal & 1) ^ (Q.sign(comparison.scale) < 0)

    def bound_of(self, literal: TermLiteral, comparison: Comparison, side: Side) -> DeltaRational:
        kind = kind_of(self.board.terms, term_of(literal))
        if kind == Kind.EQUAL:
            return D.exactly(comparison.limit)
        is_strict: cython.bint = (kind in (Kind.LESS, Kind.GREATER)) ^ (literal & 1)
        bound = D.make(comparison.limit, Q.of((-1 if side == UPPER else 1) * is_strict))
        if comparison.column == NO_COLUMN or not is_integer(self.forms, comparison.column):
            return bound
        return D.whole(D.floor(bound) if side == UPPER else D.ceiling(bound))

    def state_conflict(self) -> None:
        """The simplex's multipliers are for columns. Those of the step are whole, and for the terms."""
        common = Z.of(1)
        for premise in self.simplex.conflict:
            scale = self.comparisons.known[
                self.comparisons.find(term_of(self.board.trail[premise.reason >> 1]))
            ].scale
            common = Z.lcm(common, Z.absolute(scale.numerator))
        first = self.board.steps.coefficients.size()
        for premise in self.simplex.conflict:
            literal = self.board.trail[premise.reason >> 1]
            scale = self.comparisons.known[self.comparisons.find(term_of(literal))].scale
            factor = Q.divide(Q.whole(Z.multiply(premise.multiplier, common)), scale).numerator
            if kind_of(self.board.terms, term_of(literal)) != Kind.EQUAL:
                factor = Z.absolute(factor)
            elif premise.reason & 1 == UPPER:
                factor = Z.negate(factor)
            self.board.steps.coefficients.push_back(factor)
            say(self.board, literal ^ 1)
        self.board.state(LA_GENERIC, first)

    def split_disequation(self) -> cython.bint:
        """The oldest that the simplex's point violates, as far as integers can tell."""
        for literal in self.board.trail:
            if literal & 1 and kind_of(self.board.terms, term_of(literal)) == Kind.EQUAL:
                if (index := self.comparisons.find(term_of(literal))) != NO_COMPARISON:
                    self.simplex.admit_columns()
                    comparison = self.comparisons.known[index]
                    value = (
                        D.of(0)
                        if comparison.column == NO_COLUMN
                        else self.simplex.value_of(comparison.column)
                    )
                    is_whole: cython.bint = comparison.column != NO_COLUMN and is_integer(
                        self.forms, comparison.column
                    )
                    if D.equal(value, D.exactly(comparison.limit)) or (
                        is_whole and is_near(value, comparison.limit)
                    ):
                        split_equation(self.board, term_of(literal))
                        return True
        return False

    def branch(self) -> cython.bint:
        """On an integer whose value is not whole: a form that an equation fixes, or else an unknown."""
        for is_unknown in range(2):
            for form in self.bounded:
                for position in range(size_of(self.forms, form) if is_unknown else 0, -1, -1):
                    column = monomial_of(self.forms, form, position - 1).column if position else form
                    value = self.simplex.value_of(column)
                    is_fit: cython.bint = (
                        not is_slack(self.forms, column)
                        if is_unknown
                        else is_fixed(self.simplex.bounds, column)
                    )
                    if is_fit and is_integer(self.forms, column) and not D.is_whole(value):
                        term = self.comparisons.spell(self.speller, column)
                        bound = self.speller.compare(term, Shape.AT_MOST, Q.whole(D.floor(value)))
                        self.board.suggestions.push_back(affirmed(bound))
                        return True
        return False


@cython.cfunc
@cython.exceptval(check=False)
def is_near(value: DeltaRational, limit: Rational) -> cython.bint:
    return Q.is_whole(limit) and (
        Z.equal(D.floor(value), limit.numerator) or Z.equal(D.ceiling(value), limit.numerator)
    )
