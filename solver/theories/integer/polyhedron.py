"""The constraints that the input's atoms state at present, without branches and cuts.

Any integer point in here completes a model, as branches and cuts only serve the search.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import is_false, is_true
from cython.cimports.farkas.solver.settings import ArithmeticSettings
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic, bound_of
from cython.cimports.farkas.solver.theories.forms import Column, Forms, is_slack, monomial_of, size_of
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER, Side
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Simplex


class Polyhedron:
    def __init__(
        self, forms: Forms, settings: ArithmeticSettings, budget: Budget, statistics: Statistics
    ) -> None:
        self.forms = forms
        self.simplex = Simplex(forms, settings.random_seed, budget, statistics)

    def update(self, theory: Arithmetic) -> None:
        self.simplex.admit_columns()
        self.candidates.clear()
        for column in range(theory.ladders.size()):
            lower: Literal = NO_LITERAL
            upper: Literal = NO_LITERAL
            for variable in theory.ladders[column]:
                if theory.atoms[variable].is_input:
                    if is_true(theory.trail, positive(variable)):
                        upper = positive(variable)
                        break
                    if is_false(theory.trail, positive(variable)):
                        lower = negate(positive(variable))
            if lower != NO_LITERAL:
                self.candidates.push_back(lower)
            if upper != NO_LITERAL:
                self.candidates.push_back(upper)
        if self.candidates == self.literals:
            return
        self.literals.swap(self.candidates)
        self.version += 1
        self.extents.clear()
        for literal in self.literals:
            column = theory.atoms[variable_of(literal)].column
            if self.extents.empty() or self.extents.back().column != column:
                self.extents.resize(self.extents.size() + 1)
                self.extents.back().column = column
            side: Side = LOWER if is_negated(literal) else UPPER
            self.extents.back().has[side] = True
            self.extents.back().end[side] = bound_of(theory, literal)

    def forget_columns(self, first: Column) -> None:
        if self.simplex.states.size() > first:
            self.simplex.forget_columns(first)
        self.literals.clear()
        self.extents.clear()
        self.version += 1

    def assert_extents(self) -> None:
        for index in range(self.extents.size()):
            extent = cython.address(self.extents[index])
            for side in range(2):
                if extent.has[side]:
                    self.simplex.assert_bound(extent.column, side, extent.end[side], 0)

    def fix_near(self, column: Column, target: Integer) -> cython.bint:
        """Fixes a column of `simplex` at the target, or else at a whole number beside a feasible value."""
        checkpoint = self.simplex.bounds.stack.size()
        for attempt in range(3):
            if (
                self.simplex.assert_bound(column, LOWER, D.whole(target), 0)
                and self.simplex.assert_bound(column, UPPER, D.whole(target), 0)
                and self.simplex.check() == Feasibility.FEASIBLE
            ):
                return True
            self.simplex.bounds.backtrack(checkpoint)
            if self.simplex.check() != Feasibility.FEASIBLE:
                break
            value = self.simplex.value_of(column)
            target = D.ceiling(value) if attempt else D.floor(value)
        return False

    def read_point(self, simplex: Simplex, point: cython.pointer[vector[Rational]]) -> None:
        """The values of all columns at a feasible point of a simplex, with a number for δ."""
        delta = simplex.largest_delta()
        point.clear()
        for column in range(simplex.values.size()):
            value = simplex.value_of(column)
            point.push_back(Q.add_product(value.real, delta, value.delta))

    def value_at(self, column: Column, point: cython.pointer[vector[Rational]]) -> Rational:
        """Reads only the variables of `point`."""
        total = Q.of(0) if is_slack(self.forms, column) else point[0][column]
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            total = Q.add_product(total, Q.whole(monomial.coefficient), point[0][monomial.column])
        return total

    def contains(self, point: cython.pointer[vector[Rational]]) -> cython.bint:
        for index in range(self.extents.size()):
            extent = cython.address(self.extents[index])
            value = D.exactly(self.value_at(extent.column, point))
            if (extent.has[LOWER] and D.less(value, extent.end[LOWER])) or (
                extent.has[UPPER] and D.less(extent.end[UPPER], value)
            ):
                return False
        return True

    def mark_numbers(self) -> cython.long:
        for index in range(self.extents.size()):
            D.mark(self.extents[index].end[LOWER])
            D.mark(self.extents[index].end[UPPER])
        return self.extents.size()
