"""The general simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)".

The values always satisfy the rows. `check` pivots until they satisfy the bounds too, or a row shows that they
cannot. Backtracking only loosens bounds, and the next check starts where this one ended.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, spend, tick
from cython.cimports.farkas.solver.support.checks import CHECKED, require
from cython.cimports.farkas.solver.support.random import RandomState, random_below
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import (
    NO_COLUMN,
    Column,
    Forms,
    is_slack,
    monomial_of,
    size_of,
)
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    NO_BOUND,
    UPPER,
    Side,
    admits,
    bound_at,
    bound_value,
    has_room,
    is_free,
    oversteps,
)
from cython.cimports.farkas.solver.theories.simplex.descent import Descent, Step
from cython.cimports.farkas.solver.theories.simplex.parking import Parking, examine, note_move, suspect
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Premise
from cython.cimports.farkas.solver.theories.simplex.tableau import Row, basic_of, is_basic
from cython.cimports.libc.limits import INT_MAX

STEPS_BEFORE_DESCENT = cython.declare(cython.int, 20)
STEPS_BEFORE_BLAND = cython.declare(cython.int, 1000)  # in one check
STEPS_PER_ROW = cython.declare(cython.int, 20)  # on top of those
LARGEST_CHECKED_TABLEAU = cython.declare(cython.int, 300)  # columns


class Simplex(Parking):
    def __init__(self, forms: Forms, seed: RandomState, budget: Budget, statistics: Statistics) -> None:
        super().__init__(forms, budget)
        self.statistics = statistics
        self.descent = Descent(self.tableau, self.bounds)
        self.descent.values = cython.address(self.values)
        self.random = seed

    def forget_columns(self, first: Column) -> None:
        """Removes the columns from `first` on, which have no bounds, by pivoting their slacks out."""
        self.admit_columns()
        for slack in range(first, self.states.size()):
            if is_basic(self.tableau, slack) and is_slack(self.forms, slack):
                self.tableau.remove_row(self.tableau.row_of[slack])
        for slack in range(first, self.states.size()):
            if is_slack(self.forms, slack) and not self.tableau.columns[slack].empty():
                best = self.tableau.columns[slack][0]
                for occurrence in self.tableau.columns[slack]:
                    if basic_of(self.tableau, occurrence.row) > basic_of(self.tableau, best.row):
                        best = occurrence
                self.tableau.pivot(best.row, best.position)
                self.tableau.remove_row(best.row)
        self.drop_columns(first)

    def assert_bound(self, column: Column, side: Side, value: DeltaRational, reason: Literal) -> cython.bint:
        if not has_room(self.bounds, column, side, value):
            return True
        if oversteps(self.bounds, column, 1 - side, value):
            self.conflict.assign(1, Premise(reason, Z.of(1)))
            opposite = bound_at(self.bounds, column, 1 - side)
            self.conflict.push_back(Premise(self.bounds.stack[opposite].reason, Z.of(1)))
            return False
        self.bounds.push(column, side, value, reason)
        self.states[column].idle_updates = 0
        if self.states[column].is_parked or oversteps(self.bounds, column, side, self.values[column]):
            suspect(self, column)
        return True

    def check(self) -> Feasibility:
        """Collects garbage."""
        if self.suspects.empty() and self.moved.empty():
            return Feasibility.FEASIBLE
        for index in range(self.suspects.size()):
            if exhausted(self.budget):
                return Feasibility.UNDECIDED
            column = self.suspects[index]
            if not is_basic(self.tableau, column) and not self.states[column].is_parked:
                for side in range(2):
                    if oversteps(self.bounds, column, side, self.values[column]):
                        self.move(column, bound_value(self.bounds, column, side))
        for column in self.suspects:
            if exhausted(self.budget):
                return Feasibility.UNDECIDED
            if self.states[column].is_parked and not is_free(self.bounds, column):
                self.heed_bounds(column)
            self.states[column].is_violated = not admits(self.bounds, column, self.values[column])

        tick(self.budget, collect_garbage())  # bounds make garbage even where no step is needed
        steps: cython.long = 0
        while (leaving := self.select_leaving(False)) != NO_COLUMN or self.unpark_violated():
            if leaving == NO_COLUMN:
                continue
            tick(self.budget, collect_garbage())
            if exhausted(self.budget):
                return Feasibility.UNDECIDED
            if not self.improve(leaving, steps):
                return Feasibility.INFEASIBLE
            steps += 1
            spend(self.budget)
            tick(self.budget, self.tableau.work)
            self.tableau.work = 0
        self.accept_point()
        return Feasibility.FEASIBLE

    def improve(self, leaving: Column, steps: cython.long) -> cython.bint:
        """Takes one step, by a rule that depends on how many this check has taken, or explains a conflict."""
        blands_rule: cython.bint = steps > STEPS_BEFORE_BLAND + STEPS_PER_ROW * self.tableau.rows.size()
        if blands_rule:
            self.parks_bounded = False  # or the rule would not terminate
            leaving = self.select_leaving(True)
        violated: Side = oversteps(self.bounds, leaving, UPPER, self.values[leaving])
        row = self.tableau.row_of[leaving]
        position = self.select_entering(row, violated, blands_rule)
        if not position:
            self.explain_row(row, violated)
            return False
        step = Step(self.tableau.rows[row][position].column, leaving, violated, position)
        if steps >= STEPS_BEFORE_DESCENT and not blands_rule:
            if self.explain_any_row():
                return False
            steepest = self.descent.choose(cython.address(self.suspects))
            if steepest.entering != NO_COLUMN:
                step = steepest
            elif self.descent.prove_stuck(cython.address(self.suspects)):
                self.explain_sum()
                return False
        self.take(step)
        return True

    def take(self, step: Step) -> None:
        target = bound_value(self.bounds, step.blocking, step.side)
        if step.blocking == step.entering:
            self.move(step.entering, target)
            return
        self.states[step.blocking].idle_updates = 0  # or the move might park it
        row = self.tableau.row_of[step.blocking]
        entries = self.tableau.rows[row].data()
        rate = Q.fraction(entries[0].coefficient, entries[step.position].coefficient)
        excess = D.subtract(self.values[step.blocking], target)
        self.move(step.entering, D.add_product(self.values[step.entering], rate, excess))
        self.tableau.pivot(row, step.position)
        examine(self, step.entering)
        self.statistics.pivots += 1

    def move(self, column: Column, value: DeltaRational) -> None:
        """Sets a nonbasic column; the basic ones follow. Some may then be out of bounds, until `check`."""
        self.park_idle_rows(column)
        step = D.subtract(value, self.values[column])
        self.values[column] = value
        note_move(self, column)
        for occurrence in self.tableau.columns[column]:
            entries = self.tableau.rows[occurrence.row].data()
            scale = Z.negate(entries[0].coefficient)
            coefficient = entries[occurrence.position].coefficient
            rate = Q.whole(coefficient) if Z.is_one(scale) else Q.fraction(coefficient, scale)
            basic = entries[0].column
            self.values[basic] = D.add_product(self.values[basic], rate, step)
            examine(self, basic)
            note_move(self, basic)

    def accept_point(self) -> None:
        """Notes that the present point is feasible."""
        for column in self.suspects:
            self.states[column].is_suspect = False
        self.suspects.clear()
        if CHECKED and self.states.size() < LARGEST_CHECKED_TABLEAU:
            self.check_invariants()

    def largest_delta(self) -> Rational:
        """A positive number, at most 1, that can stand for δ at a feasible point."""
        delta = Q.of(1)
        for column in range(self.states.size()):
            for side in range(2):
                if bound_at(self.bounds, column, side) != NO_BOUND:
                    gap = D.subtract(self.values[column], bound_value(self.bounds, column, side))
                    if Q.sign(gap.real) * Q.sign(gap.delta) < 0:
                        limit = Q.absolute(Q.divide(gap.real, gap.delta))
                        delta = limit if Q.less(limit, delta) else delta
        return delta

    def select_leaving(self, blands_rule: cython.bint) -> Column:
        """The violated column with the shortest row, which makes for cheap pivots and short conflicts."""
        best: Column = NO_COLUMN
        best_size: cython.int = INT_MAX
        kept: cython.int = 0
        for column in self.suspects:
            if not self.states[column].is_violated:
                self.states[column].is_suspect = False
                continue
            self.suspects[kept] = column
            kept += 1
            size = 0 if blands_rule else self.tableau.rows[self.tableau.row_of[column]].size()
            if size < best_size or (size == best_size and column < best):
                best, best_size = column, size
        self.suspects.resize(kept)
        return best

    def select_entering(self, row: Row, violated: Side, blands_rule: cython.bint) -> cython.int:
        """The position of the sparsest column that can move the basic one towards its bound, or 0."""
        entries = self.tableau.rows[row].data()
        best: cython.int = 0
        best_score: cython.int = INT_MAX
        ties: cython.int = 0
        for position in range(1, self.tableau.rows[row].size()):
            column = entries[position].column
            score = column if blands_rule else self.tableau.columns[column].size()
            if score > best_score:
                continue
            side: Side = violated ^ Z.is_positive(entries[position].coefficient)
            if has_room(self.bounds, column, side, self.values[column]):
                ties = ties + 1 if score == best_score else 1
                if ties == 1 or random_below(cython.address(self.random), ties) == 0:
                    best, best_score = position, score
        return best

    def explain_row(self, row: Row, violated: Side) -> None:
        self.conflict.clear()
        for entry in self.tableau.rows[row]:
            bound = bound_at(self.bounds, entry.column, violated ^ Z.is_positive(entry.coefficient))
            self.conflict.push_back(Premise(self.bounds.stack[bound].reason, Z.absolute(entry.coefficient)))

    def explain_any_row(self) -> cython.bint:
        for column in self.suspects:
            row = self.tableau.row_of[column]
            violated: Side = oversteps(self.bounds, column, UPPER, self.values[column])
            for entry in self.tableau.rows[row]:
                side: Side = violated ^ Z.is_positive(entry.coefficient)
                if has_room(self.bounds, entry.column, side, self.values[entry.column]):
                    break
            else:
                self.explain_row(row, violated)
                return True
        return False

    def explain_sum(self) -> None:
        self.conflict.clear()
        denominator = Z.of(1)
        for summand in self.descent.sum.summands:
            denominator = Z.lcm(denominator, summand.coefficient.denominator)
        for summand in self.descent.sum.summands:
            bound = bound_at(self.bounds, summand.key, Q.sign(summand.coefficient) < 0)
            multiplier = Q.multiply(Q.absolute(summand.coefficient), Q.whole(denominator)).numerator
            self.conflict.push_back(Premise(self.bounds.stack[bound].reason, multiplier))

    def check_invariants(self) -> None:
        """At a feasible point."""
        for column in range(self.states.size()):
            if self.states[column].is_parked:
                require(admits(self.bounds, column, self.value_of(column)), "a parked slack is within bounds")
                require(self.tableau.columns[column].empty(), "a parked slack is in no row")
                continue
            require(admits(self.bounds, column, self.values[column]), "values are within bounds")
            for occurrence in self.tableau.columns[column]:
                entry = self.tableau.rows[occurrence.row][occurrence.position]
                require(entry.column == column, "rows and columns agree")
                require(is_basic(self.tableau, column) == (occurrence.position == 0), "basic columns lead")
            total = D.of(0)
            for position in range(size_of(self.forms, column)):
                monomial = monomial_of(self.forms, column, position)
                total = D.add_product(total, Q.whole(monomial.coefficient), self.values[monomial.column])
            require(not is_slack(self.forms, column) or D.equal(total, self.values[column]), "slacks add up")
            if is_basic(self.tableau, column):
                total = D.of(0)
                for entry in self.tableau.rows[self.tableau.row_of[column]]:
                    total = D.add_product(total, Q.whole(entry.coefficient), self.values[entry.column])
                require(D.sign(total) == 0, "the values satisfy the rows")

    def mark_numbers(self) -> cython.long:
        for premise in self.conflict:
            Z.mark(premise.multiplier)
        return Parking.mark_numbers(self)
