"""VSIDS over `Scores`: the most active of all open variables, with the value that its sign says."""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.decisions import Decisions
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, Variable, variable_of
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.containers import vector

from farkas.solver.sat.heuristics.scores import scores_for


class Scored(Decisions):
    def configure(self, settings: EngineSettings) -> None:
        self.scores = scores_for(settings, self.trail)
        self.order = self.scores.ranking

    def pick(self) -> Literal:
        literal = Decisions.pick(self)
        return literal if literal == NO_LITERAL else self.scores.signed_literal(variable_of(literal))

    def resize(self, variables: cython.int) -> None:
        Decisions.resize(self, variables)
        self.scores.resize(variables)

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        self.scores.note_clause(literals, size)

    def note_resolution(self, conflict: cython.pointer[vector[Literal]], analysis: Analysis) -> None:
        self.scores.note_resolution(analysis)

    def note_conflict(self, involved: cython.pointer[vector[Variable]]) -> None:
        self.scores.note_conflict()

    def before_backtrack(self, level: cython.int) -> None:
        Decisions.before_backtrack(self, level)
        self.scores.before_backtrack(level)

    def report(self) -> None:
        Decisions.report(self)
        self.scores.report(self.statistics)
