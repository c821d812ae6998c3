"""Steps that lower the sum of infeasibilities (King, Barrett and Dutertre), for checks that take many pivots.

Repairing one row at a time can wander; this descends. It takes the steepest edge, and follows it past bounds
for as long as the sum falls. Floating point only picks the step: any pivot is sound, and conflicts are exact.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Bounds,
    Side,
    bound_value,
    has_bound,
    has_room,
    is_free,
    oversteps,
)
from cython.cimports.farkas.solver.theories.simplex.descent import Breakpoint, Step, comes_first
from cython.cimports.farkas.solver.theories.simplex.tableau import Tableau

DELTA = cython.declare(cython.double, 1e-6)  # stands for δ
NEGLIGIBLE = cython.declare(cython.double, 1e-11)


class Descent:
    def __init__(self, tableau: Tableau, bounds: Bounds) -> None:
        self.tableau = tableau
        self.bounds = bounds
        self.sum = Accumulator()

    def choose(self, violated: cython.pointer[vector[Column]]) -> Step:
        """A step whose `entering` is NO_COLUMN if no column seems to help."""
        self.gains.resize(self.values.size(), 0)
        for basic in violated[0]:
            row = self.tableau.row_of[basic]
            entries = self.tableau.rows[row].data()
            is_high = oversteps(self.bounds, basic, UPPER, self.values[0][basic])
            scale = entries[0].coefficient if is_high else Z.negate(entries[0].coefficient)
            self.tableau.work += self.tableau.rows[row].size()
            for position in range(1, self.tableau.rows[row].size()):
                column = entries[position].column
                if self.gains[column] == 0:
                    self.touched.push_back(column)
                self.gains[column] += Z.ratio(entries[position].coefficient, scale)

        best: Column = NO_COLUMN
        best_gain: cython.double = 0
        best_score: cython.double = 0
        for column in self.touched:
            gain, self.gains[column] = self.gains[column], 0
            score = gain * gain / self.tableau.columns[column].size()  # a sparse column makes a cheap pivot
            if (
                abs(gain) > NEGLIGIBLE
                and score > best_score
                and has_room(self.bounds, column, gain > 0, self.values[0][column])
            ):
                score /= self.length_squared(column)
                if score > best_score:
                    best, best_gain, best_score = column, gain, score
        self.touched.clear()
        return (
            Step(NO_COLUMN, NO_COLUMN, LOWER, 0) if best == NO_COLUMN else self.line_search(best, best_gain)
        )

    def prove_stuck(self, violated: cython.pointer[vector[Column]]) -> cython.bint:
        """Adds up the violated rows in `sum`. True if no term of it can be lowered: a conflict."""
        self.sum.clear()
        for basic in violated[0]:
            entries = self.tableau.rows[self.tableau.row_of[basic]].data()
            is_high = oversteps(self.bounds, basic, UPPER, self.values[0][basic])
            scale = Z.negate(entries[0].coefficient) if is_high else entries[0].coefficient
            for entry in self.tableau.rows[self.tableau.row_of[basic]]:
                self.sum.add(entry.column, Q.fraction(entry.coefficient, scale))
        self.sum.settle()
        for summand in self.sum.summands:
            if has_room(
                self.bounds, summand.key, Q.sign(summand.coefficient) < 0, self.values[0][summand.key]
            ):
                return False
        return True

    def length_squared(self, column: Column) -> cython.double:
        total: cython.double = 1
        self.tableau.work += self.tableau.columns[column].size()
        for occurrence in self.tableau.columns[column]:
            entries = self.tableau.rows[occurrence.row].data()
            if not is_free(self.bounds, entries[0].column):
                rate = Z.ratio(entries[occurrence.position].coefficient, entries[0].coefficient)
                total += rate * rate
        return total

    def line_search(self, entering: Column, gain: cython.double) -> Step:
        direction: Side = gain > 0
        self.breakpoints.clear()
        for occurrence in self.tableau.columns[entering]:
            entries = self.tableau.rows[occurrence.row].data()
            basic = entries[0].column
            coefficient = entries[occurrence.position].coefficient
            ahead: Side = direction == Z.is_positive(coefficient)
            rate = abs(Z.ratio(coefficient, entries[0].coefficient))
            size = self.tableau.rows[occurrence.row].size()
            if oversteps(self.bounds, basic, 1 - ahead, self.values[0][basic]):
                self.add_breakpoint(Step(entering, basic, 1 - ahead, occurrence.position), rate, size)
            if has_bound(self.bounds, basic, ahead) and not oversteps(
                self.bounds, basic, ahead, self.values[0][basic]
            ):
                self.add_breakpoint(Step(entering, basic, ahead, occurrence.position), rate, size)
        if has_bound(self.bounds, entering, direction):
            self.add_breakpoint(Step(entering, entering, direction, 0), 1, 0)
        if self.breakpoints.empty():
            return Step(NO_COLUMN, NO_COLUMN, LOWER, 0)
        sort(self.breakpoints.begin(), self.breakpoints.end(), comes_first)
        slope = abs(gain) * (1 - NEGLIGIBLE)
        for breakpoint in self.breakpoints:
            slope -= breakpoint.slope
            if slope <= 0 or breakpoint.step.blocking == entering:
                return breakpoint.step
        return self.breakpoints.back().step

    def add_breakpoint(self, step: Step, rate: cython.double, row_size: cython.int) -> None:
        value, bound = self.values[0][step.blocking], bound_value(self.bounds, step.blocking, step.side)
        gap = (
            Q.approximate(bound.real)
            - Q.approximate(value.real)
            + DELTA * (Q.approximate(bound.delta) - Q.approximate(value.delta))
        )
        self.breakpoints.push_back(Breakpoint(abs(gap) / rate, rate, row_size, step))
