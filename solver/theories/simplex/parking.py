"""The simplex's point, and which slacks have a row in its tableau.

A slack without bounds constrains nothing, so its row is dropped ("parked") and rebuilt from its form on
demand. A dense row that keeps within its bounds may be parked too: its form is evaluated at the end of each
check.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.support.budget import Budget, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import Column, Forms, is_slack, monomial_of, size_of
from cython.cimports.farkas.solver.theories.simplex.bounds import NO_BOUND, Bounds, admits, is_free
from cython.cimports.farkas.solver.theories.simplex.parking import ColumnState, examine
from cython.cimports.farkas.solver.theories.simplex.tableau import Tableau, basic_of

IDLE_UPDATES_BEFORE_PARKING = cython.declare(cython.int, 3)
DENSE_ROW_EXCESS = cython.declare(cython.int, 10)  # entries, beyond twice those of its form


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def keep_below(columns: cython.pointer[vector[Column]], end: Column) -> cython.void:
    kept: cython.int = 0
    for column in columns[0]:
        if column < end:
            columns[0][kept] = column
            kept += 1
    columns.resize(kept)


class Parking:
    def __init__(self, forms: Forms, budget: Budget) -> None:
        self.forms = forms
        self.budget = budget
        self.tableau = Tableau()
        self.bounds = Bounds()

    def admit_columns(self) -> None:
        """Catches up with new forms."""
        columns = self.forms.definitions.size()
        for column in range(self.states.size(), columns):
            self.states.push_back(
                ColumnState(is_slack(self.forms, column), False, False, 0, False, False, False)
            )
        self.values.resize(columns, D.of(0))
        self.bounds.current.resize(2 * columns, NO_BOUND)
        self.tableau.resize(columns)

    def drop_columns(self, first: Column) -> None:
        """Those from `first` on, which are in no row."""
        keep_below(cython.address(self.suspects), first)
        keep_below(cython.address(self.watched), first)
        keep_below(cython.address(self.moved), first)
        self.states.resize(first)
        self.values.resize(first)
        self.bounds.current.resize(2 * first)
        self.tableau.resize(first)

    def value_of(self, column: Column) -> DeltaRational:
        if not self.states[column].is_parked:
            return self.values[column]
        value = D.of(0)
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            value = D.add_product(value, Q.whole(monomial.coefficient), self.values[monomial.column])
        return value

    def heed_bounds(self, slack: Column) -> None:
        """A parked slack that has a bound is either watched from now on, or gets its row back."""
        self.values[slack] = self.value_of(slack)
        if (
            self.parks_bounded
            and self.states[slack].is_dense
            and admits(self.bounds, slack, self.values[slack])
        ):
            self.watch(slack)
        else:
            self.unpark(slack)

    def unpark(self, slack: Column) -> None:
        self.values[slack] = self.value_of(slack)
        self.states[slack].is_parked = self.states[slack].is_dense = False
        self.states[slack].idle_updates = 0
        row = self.tableau.start_row(slack)
        for position in range(size_of(self.forms, slack)):
            monomial = monomial_of(self.forms, slack, position)
            self.tableau.append(row, monomial.column, monomial.coefficient)
        self.tableau.finish_row(row)

    def park_idle_rows(self, column: Column) -> None:
        for index in range(self.tableau.columns[column].size() - 1, -1, -1):
            row = self.tableau.columns[column][index].row
            basic = basic_of(self.tableau, row)
            state = cython.address(self.states[basic])
            excess = self.tableau.rows[row].size() - 2 * size_of(self.forms, basic)
            is_dense: cython.bint = self.parks_bounded and excess > DENSE_ROW_EXCESS
            is_settled: cython.bint = not state.is_violated and not state.is_suspect
            if is_slack(self.forms, basic) and (is_free(self.bounds, basic) or (is_dense and is_settled)):
                state.idle_updates += 1
                if state.idle_updates > IDLE_UPDATES_BEFORE_PARKING:
                    state.is_parked, state.is_dense = True, is_dense
                    self.tableau.remove_row(row)
                    if not is_free(self.bounds, basic):
                        self.watch(basic)

    def watch(self, slack: Column) -> None:
        if not self.states[slack].is_watched:
            self.states[slack].is_watched = True
            self.watched.push_back(slack)

    def unpark_violated(self) -> cython.bint:
        """Brings the watched slacks up to date. False if all are within their bounds."""
        if self.moved.empty():
            return False
        tick(self.budget, self.watched.size())
        kept: cython.int = 0
        for slack in self.watched:
            if self.states[slack].is_parked and not is_free(self.bounds, slack):
                for position in range(size_of(self.forms, slack)):
                    if self.states[monomial_of(self.forms, slack, position).column].has_moved:
                        self.values[slack] = self.value_of(slack)
                        examine(self, slack)
                        break
                if not self.states[slack].is_violated:
                    self.watched[kept] = slack
                    kept += 1
                    continue
                self.unpark(slack)
            self.states[slack].is_watched = False
        self.watched.resize(kept)
        for column in self.moved:
            self.states[column].has_moved = False
        self.moved.clear()
        return not self.suspects.empty()

    def unpark_bounded(self) -> None:
        """At a feasible point: from now on each bounded slack has its row."""
        self.parks_bounded = False
        for slack in self.watched:
            self.states[slack].is_watched = False
            if self.states[slack].is_parked and not is_free(self.bounds, slack):
                self.unpark(slack)
        self.watched.clear()

    def mark_numbers(self) -> cython.long:
        for column in range(self.values.size()):
            D.mark(self.values[column])
        return self.values.size()
