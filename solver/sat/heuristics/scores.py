"""An activity and a sign for each variable, by which a heuristic chooses among variables, and then a value.

`Scores` are BerkMin's ("Decision Procedures", 2.2.5): each clause, given or learned, counts for its literals.
`ResolutionScores` are those of Gershman's thesis, chapter 4: a variable earns by being resolved on, and earns
the more, the more conflicts it took to get there.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.decisions import hand_over
from cython.cimports.farkas.solver.sat.literal import (
    Literal,
    Variable,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import Trail
from cython.cimports.farkas.solver.sat.vsids import Vsids
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.statistics import Statistics

HALF_LIFE = cython.declare(cython.long, 100)  # conflicts


def scores_for(settings: EngineSettings, trail: Trail) -> object:
    return ResolutionScores(trail) if settings.scoring == "resolution" else Scores(trail)


class Scores:
    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.ranking = Vsids()

    def signed_literal(self, variable: Variable) -> Literal:
        return positive(variable) if self.signs[variable] > 0 else negate(positive(variable))

    def resize(self, variables: cython.int) -> None:
        self.ranking.resize(variables)
        self.signs.resize(variables, 0)

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        for position in range(size):
            self.credit(literals[position], 1, 1)

    def note_resolution(self, analysis: Analysis) -> None:
        self.note_clause(analysis.learned.data(), analysis.learned.size())

    def note_conflict(self) -> None:
        self.conflicts += 1
        if self.conflicts % HALF_LIFE == 0:
            self.halve()

    def before_backtrack(self, level: cython.int) -> None:
        """These scores do not depend on the trail."""

    def report(self, statistics: Statistics) -> None:
        """These scores have no counter."""

    def credit(self, literal: Literal, activity: cython.double, sign: cython.double) -> None:
        variable = variable_of(literal)
        self.ranking.rank(variable, self.ranking.activities[variable] + activity)
        self.signs[variable] += -sign if is_negated(literal) else sign

    def halve(self) -> None:
        activities = self.ranking.activities.data()
        for variable in range(self.signs.size()):
            activities[variable] *= 0.5


class ResolutionScores(Scores):
    """A learned clause weighs one, plus the weights of the asserting clauses that it was resolved from.

    A clause is asserting from its birth until its first literal is unassigned, so the weight is kept
    with that literal's variable.
    """

    def resize(self, variables: cython.int) -> None:
        Scores.resize(self, variables)
        self.occurrences.resize(positive(variables), 0)
        self.weights.resize(variables, 0)

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        """An activity starts out as the occurrences of the more frequent literal."""
        for position in range(size):
            literal = literals[position]
            self.occurrences[literal] += 1
            leads: cython.bint = self.occurrences[literal] > self.occurrences[negate(literal)]
            self.credit(literal, leads, 1)

    def note_resolution(self, analysis: Analysis) -> None:
        """Algorithm 8."""
        self.weight = 1
        for literal in analysis.resolved:
            self.credit(negate(literal), self.weight, self.weight)
            self.weight += self.weights[variable_of(literal)]
        self.credited += analysis.resolved.size()
        self.asserted = variable_of(analysis.learned[0])

    def note_conflict(self) -> None:
        self.weights[self.asserted] = self.weight
        Scores.note_conflict(self)

    def before_backtrack(self, level: cython.int) -> None:
        for position in range(self.trail.level_starts[level], self.trail.literals.size()):
            self.weights[variable_of(self.trail.literals[position])] = 0

    def report(self, statistics: Statistics) -> None:
        hand_over(statistics, "scored-resolutions", cython.address(self.credited))

    def halve(self) -> None:
        Scores.halve(self)
        for variable in range(self.signs.size()):
            self.signs[variable] *= 0.5
