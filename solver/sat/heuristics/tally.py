"""DLIS and the dynamic Jeroslow-Wang rule ("Decision Procedures", 2.2.5).

Both decide the open literal whose unsatisfied clauses, given or learned, weigh most. The sums are not
recomputed for each decision: they follow the trail, as far as it had come at the last one.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.clauses import BINARY, ClauseRef, clause_after, clause_at, literals_of
from cython.cimports.farkas.solver.sat.decisions import Decisions, hand_over
from cython.cimports.farkas.solver.sat.heuristics.tally import Tallied
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    Variable,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.containers import vector

LONGEST_WEIGHED = cython.declare(cython.int, 32)  # longer clauses weigh the same, which keeps the sums whole


class Tally(Decisions):
    def weight(self, size: cython.int) -> cython.long:
        return 1

    def pick(self) -> Literal:
        while self.counted < self.trail.literals.size():
            self.count(self.trail.literals[self.counted], True)
            self.counted += 1
        for variable in self.stale:
            self.is_stale[variable] = False
            literal = positive(variable)
            self.order.rank(variable, max(self.sums[literal], self.sums[negate(literal)]))
        self.stale.clear()

        literal = Decisions.pick(self)
        if literal == NO_LITERAL:
            return NO_LITERAL
        self.picks += 1
        return negate(literal) if self.sums[negate(literal)] > self.sums[literal] else literal

    def resize(self, variables: cython.int) -> None:
        Decisions.resize(self, variables)
        self.occurrences.resize(positive(variables))
        self.sums.resize(positive(variables), 0)
        self.is_counted.resize(positive(variables), False)
        self.is_stale.resize(variables, False)

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        copy = Tallied(self.literals.size(), size, 0, self.weight(size))
        for position in range(size):
            self.literals.push_back(literals[position])
            self.occurrences[literals[position]].push_back(self.copies.size())
            copy.true_literals += self.is_counted[literals[position]]
        self.copies.push_back(copy)
        if not copy.true_literals:
            self.spread(cython.address(copy), copy.weight)

    def note_resolution(self, conflict: cython.pointer[vector[Literal]], analysis: Analysis) -> None:
        self.note_clause(analysis.learned.data(), analysis.learned.size())

    def note_conflict(self, involved: cython.pointer[vector[Variable]]) -> None:
        """A conflict counts only through its clause."""

    def before_backtrack(self, level: cython.int) -> None:
        Decisions.before_backtrack(self, level)
        while self.counted > self.trail.level_starts[level]:
            self.counted -= 1
            self.count(self.trail.literals[self.counted], False)

    def after_sweep(self) -> None:
        """Starts over from the engine's clauses."""
        self.literals.clear()
        self.copies.clear()
        self.stale.clear()
        self.counted = 0
        for variable in range(self.is_stale.size()):
            self.is_stale[variable] = True
            self.stale.push_back(variable)
        for literal in range(self.sums.size()):
            self.occurrences[literal].clear()
            self.sums[literal] = 0
            self.is_counted[literal] = False

        pair = cython.declare(Literal[2])
        for literal in range(self.clauses.watches.size()):
            for watch in self.clauses.watches[literal]:
                if watch.clause == BINARY and literal < watch.blocker:
                    pair[0], pair[1] = literal, watch.blocker
                    self.note_clause(pair, 2)
        reference: ClauseRef = 0
        while reference < self.clauses.arena.size():
            clause = clause_at(self.clauses, reference)
            self.note_clause(literals_of(clause), clause.size)
            reference = clause_after(self.clauses, reference)

    def report(self) -> None:
        Decisions.report(self)
        hand_over(self.statistics, self.counter, cython.address(self.picks))

    def count(self, literal: Literal, holds: cython.bint) -> None:
        """Follows the assignment of a literal, or its retraction."""
        self.is_counted[literal] = holds
        for index in self.occurrences[literal]:
            copy = cython.address(self.copies[index])
            copy.true_literals += 1 if holds else -1
            if copy.true_literals == (1 if holds else 0):
                self.spread(copy, -copy.weight if holds else copy.weight)

    def spread(self, copy: cython.pointer[Tallied], weight: cython.long) -> None:
        for position in range(copy.start, copy.start + copy.size):
            literal = self.literals[position]
            self.sums[literal] += weight
            if not self.is_stale[variable_of(literal)]:
                self.is_stale[variable_of(literal)] = True
                self.stale.push_back(variable_of(literal))


class Dlis(Tally):
    """Dynamic largest individual sum: every clause weighs the same."""

    def configure(self, settings: EngineSettings) -> None:
        self.counter = "dlis-decisions"


class JeroslowWang(Tally):
    """Each literal halves the weight of its clause."""

    def configure(self, settings: EngineSettings) -> None:
        self.counter = "jeroslow-wang-decisions"

    def weight(self, size: cython.int) -> cython.long:
        return cython.cast(cython.long, 1) << (LONGEST_WEIGHED - min(size, LONGEST_WEIGHED))
