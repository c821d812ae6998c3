"""The simplex as a theory: literals become bounds, and short rows propagate bounds to atoms."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    Variable,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import is_open
from cython.cimports.farkas.solver.settings import ArithmeticSettings
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic, bound_of
from cython.cimports.farkas.solver.theories.forms import Column, is_integer
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Side,
    bound_at,
    bound_value,
    has_bound,
    has_room,
    is_fixed,
)
from cython.cimports.farkas.solver.theories.simplex.real_theory import Assertion
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Simplex
from cython.cimports.farkas.solver.theories.simplex.tableau import Row

LONGEST_PROPAGATING_ROW = cython.declare(cython.int, 30)


class RealTheory(Arithmetic):
    def __init__(self, settings: ArithmeticSettings, budget: Budget, statistics: Statistics) -> None:
        super().__init__()
        self.settings = settings
        self.statistics = statistics
        self.simplex = Simplex(self.forms, settings.random_seed, budget, statistics)
        self.bounds = self.simplex.bounds
        self.tableau = self.simplex.tableau

    def on_new_atom(self, variable: Variable) -> None:
        self.simplex.admit_columns()
        self.asserted_counts.resize(self.ladders.size(), 0)

    def weak_bound(self, column: Column, side: Side, value: Rational) -> Literal:
        """The literal for column <= value, or >= on the lower side."""
        return (
            self.at_most(column, value, False) if side == UPPER else negate(self.at_most(column, value, True))
        )

    def assert_literal(self, literal: Literal) -> cython.bint:
        column = self.atoms[variable_of(literal)].column
        self.asserted.push_back(Assertion(column, self.bounds.stack.size()))
        self.asserted_counts[column] += 1
        side: Side = LOWER if is_negated(literal) else UPPER
        if self.simplex.assert_bound(column, side, bound_of(self, literal), literal):
            return True
        self.report_conflict()
        return False

    def check(self) -> cython.bint:
        if self.pacing is not None and self.pacing.postpones_check(self.trail):
            return True
        if self.simplex.check() != Feasibility.INFEASIBLE:
            return True
        self.report_conflict()
        return False

    def report_conflict(self) -> None:
        for premise in self.simplex.conflict:
            self.conflict.push_back(negate(premise.reason))

    def propagate(self) -> None:
        if not self.settings.theory_propagation:
            return
        self.row_stamps.resize(2 * self.tableau.rows.size(), 0)
        self.stamp += 1
        for index in range(self.propagated, self.bounds.stack.size()):
            bound = cython.address(self.bounds.stack[index])
            for occurrence in self.tableau.columns[bound.column]:
                if self.tableau.rows[occurrence.row].size() > LONGEST_PROPAGATING_ROW:
                    continue
                coefficient = self.tableau.rows[occurrence.row][occurrence.position].coefficient
                side: Side = bound.side ^ Z.is_positive(coefficient)
                if self.row_stamps[2 * occurrence.row + side] != self.stamp:
                    self.row_stamps[2 * occurrence.row + side] = self.stamp
                    self.propagate_row(occurrence.row, side)
        self.propagated = self.bounds.stack.size()

    def propagate_row(self, row: Row, side: Side) -> None:
        """Bounds each column by the others: by `side` of negative terms, the other side of the rest."""
        entries = self.tableau.rows[row].data()
        size = self.tableau.rows[row].size()
        unbounded: cython.int = -1
        for position in range(size):
            if not has_bound(
                self.bounds, entries[position].column, side ^ Z.is_positive(entries[position].coefficient)
            ):
                if unbounded >= 0:
                    return
                unbounded = position
        first_target = max(unbounded, 0)
        end = size if unbounded < 0 else unbounded + 1
        while first_target < end and not self.wants_bound(entries[first_target].column):
            first_target += 1
        if first_target == end:
            return
        total = D.of(0)
        for position in range(size):
            if position != unbounded:
                entry = entries[position]
                extreme = bound_value(self.bounds, entry.column, side ^ Z.is_positive(entry.coefficient))
                total = D.add_product(total, Q.whole(entry.coefficient), extreme)

        for target in range(first_target, end):
            entry = entries[target]
            if not self.wants_bound(entry.column):
                continue
            own_side: Side = side ^ Z.is_positive(entry.coefficient)
            implied = D.scale(total, Q.invert(Q.whole(Z.negate(entry.coefficient))))
            if unbounded < 0:
                implied = D.add(implied, bound_value(self.bounds, entry.column, own_side))
            literal = self.implied_literal(entry.column, 1 - own_side, implied)
            if literal == NO_LITERAL:
                continue
            self.antecedents.clear()
            for position in range(size):
                if position != target:
                    other = entries[position]
                    bound = bound_at(self.bounds, other.column, side ^ Z.is_positive(other.coefficient))
                    self.antecedents.push_back(negate(self.bounds.stack[bound].reason))
            self.imply(literal, cython.address(self.antecedents))
            self.statistics.theory_propagations += 1

    def wants_bound(self, column: Column) -> cython.bint:
        if self.is_tightening:
            return is_integer(self.forms, column) and not is_fixed(self.bounds, column)
        return self.asserted_counts[column] < self.ladders[column].size()

    def implied_literal(self, column: Column, side: Side, bound: DeltaRational) -> Literal:
        """The strongest literal that the bound implies, if that is open."""
        if not has_room(self.bounds, column, side, bound):
            return NO_LITERAL
        if is_integer(self.forms, column):
            bound = D.whole(D.floor(bound) if side == UPPER else D.ceiling(bound))
            value = self.simplex.values[column]
            if self.is_tightening and (D.less(bound, value) if side == UPPER else D.less(value, bound)):
                self.weak_bound(column, side, bound.real)
        rung = self.rung(column, bound.real, Q.sign(bound.delta))
        if rung == (self.ladders[column].size() if side == UPPER else 0):
            return NO_LITERAL
        if side == UPPER:
            literal = positive(self.ladders[column][rung])
        else:
            literal = negate(positive(self.ladders[column][rung - 1]))
        return literal if is_open(self.trail, literal) else NO_LITERAL

    def preferred(self, saved: Literal) -> Literal:
        """The side on which the present point lies, which by default costs no pivot."""
        literal = positive(variable_of(saved))
        column = self.atoms[variable_of(saved)].column
        value = self.simplex.value_of(column) if self.pacing is None else self.pacing.improved_value(column)
        return negate(literal) if D.less(bound_of(self, literal), value) else literal

    def checkpoint(self) -> cython.int:
        return self.asserted.size()

    def backtrack(self, checkpoint: cython.int) -> None:
        if checkpoint < self.asserted.size():
            self.bounds.backtrack(self.asserted[checkpoint].bounds_before)
            for index in range(checkpoint, self.asserted.size()):
                self.asserted_counts[self.asserted[index].column] -= 1
            self.asserted.resize(checkpoint)
        self.propagated = min(self.propagated, self.bounds.stack.size())
        self.drop_stale_explanations()

    def pop_scope(self) -> None:
        self.simplex.forget_columns(self.scopes.back().columns)
        Arithmetic.pop_scope(self)

    def report(self, statistics: Statistics) -> None:
        if self.pacing is not None:
            self.pacing.report(statistics)

    def fix_model(self) -> None:
        self.simplex.admit_columns()
        self.delta = self.simplex.largest_delta()

    def model_value(self, variable: Column) -> Rational:
        value = self.simplex.values[variable]
        return Q.add_product(value.real, self.delta, value.delta)

    def mark_numbers(self) -> cython.long:
        Q.mark(self.delta)
        return Arithmetic.mark_numbers(self)
