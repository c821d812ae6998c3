"""What makes a theory solver of a projection method, which can only decide a conjunction from scratch.

The theory keeps a point, and does nothing while that satisfies the asserted bounds. Otherwise it hands the
method the violated bounds, then also those that the new point violates, and so on. The cost of projection is
so steep in the number of inequalities that many small systems are cheaper than the whole one.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    Variable,
    is_negated,
    negate,
    variable_of,
)
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, tick
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic, bound_of
from cython.cimports.farkas.solver.theories.forms import (
    NO_COLUMN,
    Column,
    Monomial,
    by_column,
    is_slack,
    monomial_of,
    size_of,
)
from cython.cimports.farkas.solver.theories.projection.inequalities import NO_PARENT
from cython.cimports.farkas.solver.theories.projection.projection_theory import Tightening
from cython.cimports.farkas.solver.theories.projection.system import Finding, System

MOST_ROUNDS = cython.declare(cython.int, 32)  # then it takes all bounds: a chain would need a round per link


class ProjectionTheory(Arithmetic):
    def __init__(self, is_integer: cython.bint, budget: Budget) -> None:
        super().__init__()
        self.budget = budget
        self.system = System(is_integer, budget)

    def decide(self, is_final: cython.bint) -> Finding:
        """The method: leaves a solution or a core in `system`. Unless final, it may give up. Collects."""
        return Finding.UNDECIDED

    def admit_columns(self) -> None:
        columns = self.forms.definitions.size()
        self.tightest.resize(2 * columns, NO_LITERAL)
        self.point.resize(columns, Q.of(0))
        self.is_chosen.resize(columns, False)
        self.renamed.resize(columns, NO_COLUMN)

    def on_new_atom(self, variable: Variable) -> None:
        self.admit_columns()

    def slot_of(self, literal: Literal) -> cython.int:
        return 2 * self.atoms[variable_of(literal)].column + is_negated(literal)

    def assert_literal(self, literal: Literal) -> cython.bint:
        previous = self.tightest[self.slot_of(literal)]
        if previous == NO_LITERAL or D.less(bound_of(self, literal), bound_of(self, previous)) != is_negated(
            literal
        ):
            self.asserted.push_back(Tightening(literal, previous))
            self.tightest[self.slot_of(literal)] = literal
        return True

    def holds(self, literal: Literal) -> cython.bint:
        column = self.atoms[variable_of(literal)].column
        value = Q.of(0) if is_slack(self.forms, column) else self.point[column]
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            value = Q.add_product(value, Q.whole(monomial.coefficient), self.point[monomial.column])
        if is_negated(literal):
            return not D.less(D.exactly(value), bound_of(self, literal))
        return not D.less(bound_of(self, literal), D.exactly(value))

    def check(self) -> cython.bint:
        if self.checked < self.asserted.size() and self.repair(False) == Finding.REFUTED:
            return False
        self.checked = self.asserted.size()
        return True

    def complete(self) -> Completion:
        finding = self.repair(True)
        if finding == Finding.UNDECIDED:
            return Completion.UNFINISHED
        return Completion.SATISFIED if finding == Finding.SOLVED else Completion.CONFLICT

    def repair(self, is_final: cython.bint) -> Finding:
        """Moves the point into the asserted bounds, or else leaves it where it is."""
        tick(self.budget, collect_garbage())
        while self.satisfied < self.asserted.size() and self.holds(self.asserted[self.satisfied].literal):
            self.satisfied += 1
        if self.satisfied == self.asserted.size():
            return Finding.SOLVED

        self.previous_point = self.point
        finding: Finding = Finding.SOLVED
        rounds: cython.int = 0
        while finding == Finding.SOLVED and self.choose_violated():
            rounds += 1
            if rounds == MOST_ROUNDS:
                for tightening in self.asserted:
                    self.choose(self.atoms[variable_of(tightening.literal)].column)
            finding = self.solve_chosen(is_final)
        for column in self.chosen:
            self.is_chosen[column] = False
        self.chosen.clear()
        if finding == Finding.SOLVED:
            self.satisfied = self.asserted.size()
        else:
            self.point.swap(self.previous_point)
        self.previous_point.clear()
        return finding

    def choose_violated(self) -> cython.bint:
        """False if there is none."""
        tick(self.budget, self.asserted.size())
        is_violated: cython.bint = False
        for tightening in self.asserted:
            if not self.holds(tightening.literal):
                is_violated = True
                self.choose(self.atoms[variable_of(tightening.literal)].column)
        return is_violated

    def choose(self, column: Column) -> None:
        """Integer variables bring their own bounds, which are often all that limits the cases to try."""
        if self.is_chosen[column]:
            return
        self.is_chosen[column] = True
        self.chosen.push_back(column)
        if self.system.inequalities.is_integer:
            for position in range(size_of(self.forms, column)):
                self.choose(monomial_of(self.forms, column, position).column)

    def solve_chosen(self, is_final: cython.bint) -> Finding:
        self.system.clear()
        self.system.inequalities.truncate(0)
        self.system.removals.clear()
        self.system.retired.clear()
        self.system.values.clear()
        self.premises.clear()
        self.variables.clear()
        for column in self.chosen:
            for slot in range(2 * column, 2 * column + 2):
                if self.tightest[slot] != NO_LITERAL:
                    self.load(self.tightest[slot])

        finding = self.decide(is_final)
        for variable in range(self.variables.size()):
            self.point[self.variables[variable]] = self.system.values[variable]
            self.renamed[self.variables[variable]] = NO_COLUMN
        if finding == Finding.REFUTED:
            self.system.inequalities.trace(cython.address(self.system.core), self.premises.size())
            for inequality in self.system.core:
                self.conflict.push_back(negate(self.premises[inequality]))
        return finding

    def load(self, literal: Literal) -> None:
        column = self.atoms[variable_of(literal)].column
        sign: cython.int = -1 if is_negated(literal) else 1
        if not is_slack(self.forms, column):
            self.load_monomial(Monomial(column, Z.of(1)), sign)
        for position in range(size_of(self.forms, column)):
            self.load_monomial(monomial_of(self.forms, column, position), sign)
        sort(self.system.inequalities.sum.begin(), self.system.inequalities.sum.end(), by_column)
        bound = bound_of(self, literal)
        constant = Q.multiply(Q.of(sign), bound.real)
        self.premises.push_back(literal)
        self.system.require(
            self.system.inequalities.add(constant, not Q.is_zero(bound.delta), NO_PARENT, NO_PARENT)
        )

    def load_monomial(self, monomial: Monomial, sign: cython.int) -> None:
        if self.renamed[monomial.column] == NO_COLUMN:
            self.renamed[monomial.column] = self.variables.size()
            self.variables.push_back(monomial.column)
            self.system.values.push_back(self.point[monomial.column])
        coefficient = Z.multiply(Z.of(sign), monomial.coefficient)
        self.system.inequalities.sum.push_back(Monomial(self.renamed[monomial.column], coefficient))

    def preferred(self, saved: Literal) -> Literal:
        return saved if self.holds(saved) else negate(saved)

    def checkpoint(self) -> cython.int:
        return self.asserted.size()

    def backtrack(self, checkpoint: cython.int) -> None:
        while self.asserted.size() > checkpoint:
            self.tightest[self.slot_of(self.asserted.back().literal)] = self.asserted.back().previous
            self.asserted.pop_back()
        self.satisfied = min(self.satisfied, checkpoint)
        self.checked = min(self.checked, checkpoint)

    def pop_scope(self) -> None:
        Arithmetic.pop_scope(self)
        self.admit_columns()

    def report(self, statistics: Statistics) -> None:
        system = self.system
        statistics.count("eliminations", system.eliminations)
        statistics.count("equality-eliminations", system.substitutions)
        statistics.count("combinations", system.combinations)
        statistics.count("redundant-combinations", system.redundant)
        system.eliminations = system.substitutions = system.combinations = system.redundant = 0
        if exhausted(self.budget):
            system.release()

    def fix_model(self) -> None:
        self.admit_columns()

    def model_value(self, variable: Column) -> Rational:
        return self.point[variable]

    def mark_numbers(self) -> cython.long:
        for value in self.point:
            Q.mark(value)
        for value in self.previous_point:
            Q.mark(value)
        return Arithmetic.mark_numbers(self) + self.point.size()
