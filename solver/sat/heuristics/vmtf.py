"""Variable-Move-To-Front (Ryan; see Gershman's thesis, 1.3): decide the first open variable of a list.

The list starts out in order of frequency, and each conflict moves a few variables of its clause to the front.
It is kept as ranks in the heap, which lets variables and clauses arrive at any time: a variable's rank is
its frequency until it is moved, and from then on the time of its last move.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.decisions import Decisions, hand_over
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    Variable,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.random import random_below

MOVED_PER_CONFLICT = cython.declare(cython.int, 8)
ABOVE_ANY_FREQUENCY = cython.declare(cython.double, 1e12)


class Vmtf(Decisions):
    def configure(self, settings: EngineSettings) -> None:
        self.front = ABOVE_ANY_FREQUENCY
        self.random = settings.random_seed

    def pick(self) -> Literal:
        literal = Decisions.pick(self)
        if literal == NO_LITERAL:
            return NO_LITERAL
        self.picks += 1
        variable = variable_of(literal)
        return positive(variable) if self.balances[variable] > 0 else negate(positive(variable))

    def resize(self, variables: cython.int) -> None:
        Decisions.resize(self, variables)
        self.balances.resize(variables, 0)

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        for position in range(size):
            variable = variable_of(literals[position])
            self.balances[variable] += -1 if is_negated(literals[position]) else 1
            if self.order.activities[variable] < ABOVE_ANY_FREQUENCY:
                self.order.rank(variable, self.order.activities[variable] + 1)

    def note_resolution(self, conflict: cython.pointer[vector[Literal]], analysis: Analysis) -> None:
        self.candidates = analysis.learned
        for literal in self.candidates:
            self.balances[variable_of(literal)] += -1 if is_negated(literal) else 1

    def note_conflict(self, involved: cython.pointer[vector[Variable]]) -> None:
        for _ in range(min(MOVED_PER_CONFLICT, self.candidates.size())):
            drawn = random_below(cython.address(self.random), self.candidates.size())
            self.front += 1
            self.order.rank(variable_of(self.candidates[drawn]), self.front)
            self.candidates[drawn] = self.candidates.back()
            self.candidates.pop_back()

    def report(self) -> None:
        Decisions.report(self)
        hand_over(self.statistics, "vmtf-decisions", cython.address(self.picks))
