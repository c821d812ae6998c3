"""BerkMin (Goldberg and Novikov): decide in the newest learned clause that is not satisfied.

When all of them are, the scores choose among all variables.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.decisions import hand_over
from cython.cimports.farkas.solver.sat.heuristics.clause_list import ClauseList
from cython.cimports.farkas.solver.sat.heuristics.scored import Scored
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.containers import vector


class Berkmin(Scored):
    def configure(self, settings: EngineSettings) -> None:
        super().configure(settings)
        self.stack = ClauseList(self.trail)

    def pick(self) -> Literal:
        literal = self.stack.pick(self.scores)
        if literal == NO_LITERAL:
            return Scored.pick(self)
        self.picks += 1
        return literal

    def note_resolution(self, conflict: cython.pointer[vector[Literal]], analysis: Analysis) -> None:
        Scored.note_resolution(self, conflict, analysis)
        self.stack.add(analysis.learned.data(), analysis.learned.size())

    def before_backtrack(self, level: cython.int) -> None:
        Scored.before_backtrack(self, level)
        self.stack.rewind()

    def after_sweep(self) -> None:
        self.stack.follow(self.clauses)

    def report(self) -> None:
        Scored.report(self)
        hand_over(self.statistics, "berkmin-decisions", cython.address(self.picks))
