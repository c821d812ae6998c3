"""The k-pivot polarity of Goldwasser, "A Theory-Based Decision Heuristic for Disjunctive Linear Arithmetic".

A point that was checked before the decision already lies in the cell, and no pivot could improve it. So, as
in the thesis, the check waits for a full assignment. Each decision on an atom gets up to k pivots instead,
and follows the point that satisfied the most bounds on the way (algorithm 7).
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.sat.literal import positive
from cython.cimports.farkas.solver.sat.trail import Trail, is_open
from cython.cimports.farkas.solver.support.budget import exhausted, spend, tick
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column
from cython.cimports.farkas.solver.theories.simplex.bounds import admits, bound_value, is_free, oversteps
from cython.cimports.farkas.solver.theories.simplex.pacing import Pacing
from cython.cimports.farkas.solver.theories.simplex.simplex import Simplex
from cython.cimports.farkas.solver.theories.simplex.tableau import is_basic
from cython.cimports.libc.limits import INT_MAX


class BoundedPivoting(Pacing):
    def __init__(self, simplex: Simplex, most_pivots: cython.long) -> None:
        self.simplex = simplex
        self.most_pivots = most_pivots
        self.best_value = D.of(0)

    def postpones_check(self, trail: Trail) -> cython.bint:
        """Only while the engine has a variable left to decide, so that `complete` always follows a check."""
        if self.met_conflict:
            self.met_conflict = False
            return False
        variables = trail.owners.size()
        for offset in range(variables):
            variable = (self.undecided + offset) % variables
            if is_open(trail, positive(variable)) and not trail.is_optional[variable]:
                self.undecided = variable
                return True
        return False

    def improved_value(self, column: Column) -> DeltaRational:
        """The column's value at the best point met. The simplex stays at the last one. Collects garbage."""
        if not self.settle():
            return D.of(0)
        self.hints += 1
        fewest_violations: cython.int = INT_MAX
        best_step: cython.long = 0
        for step in range(self.most_pivots + 1):
            leaving = self.simplex.select_leaving(False)  # which keeps just the violated suspects
            if self.simplex.suspects.size() < fewest_violations:
                fewest_violations = self.simplex.suspects.size()
                self.best_value = self.simplex.value_of(column)
                best_step = step
            if leaving == NO_COLUMN or step == self.most_pivots or exhausted(self.simplex.budget):
                break
            if not self.simplex.improve(leaving, step):
                self.met_conflict = True
                break
            self.pivots += 1
            spend(self.simplex.budget)
            tick(self.simplex.budget, self.simplex.tableau.work + collect_garbage())
            self.simplex.tableau.work = 0
        self.improvements += best_step > 0
        return self.best_value

    def settle(self) -> cython.bint:
        """Moves nonbasic columns inside their new bounds (algorithm 4). False if the budget ran out."""
        for index in range(self.simplex.suspects.size()):
            if exhausted(self.simplex.budget):
                return False
            column = self.simplex.suspects[index]
            if self.simplex.states[column].is_parked:
                if not is_free(self.simplex.bounds, column):
                    self.simplex.unpark(column)
            elif not is_basic(self.simplex.tableau, column):
                for side in range(2):
                    if oversteps(self.simplex.bounds, column, side, self.simplex.values[column]):
                        self.simplex.move(column, bound_value(self.simplex.bounds, column, side))
        for column in self.simplex.suspects:
            is_inside = admits(self.simplex.bounds, column, self.simplex.values[column])
            self.simplex.states[column].is_violated = not is_inside
        return True

    def report(self, statistics: Statistics) -> None:
        statistics.count("polarity-hints", self.hints)
        statistics.count("polarity-pivots", self.pivots)
        statistics.count("polarity-improvements", self.improvements)
        self.hints = self.pivots = self.improvements = 0

    def mark_numbers(self) -> cython.long:
        D.mark(self.best_value)
        return 1
