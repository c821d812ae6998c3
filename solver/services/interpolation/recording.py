"""The search for a refutation that respects the parts.

The formulas are prepared as assumptions would be, so only those passes run that rewrite each by itself.
"""

from bisect import bisect_right

import cython
from cython.cimports.farkas.solver.pipeline.arithmetic import ArithmeticChoice
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.proof.resolution import ResolutionRecorder
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL
from cython.cimports.farkas.solver.support.budget import NEVER, Budget
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.store import TermStore

from farkas.solver.services.interpolation.refutation import recorded_steps
from farkas.solver.settings import Settings
from farkas.solver.support.trampoline import OutOfBudget, poll

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

# These have atoms or explanations of their own, which no formula stands for.
UNUSED_SWITCHES = ("lazy-distinct", "finite-domains")


@cython.final
@cython.cclass
class Recording(Context):
    recorder: ResolutionRecorder

    def __init__(self, terms: TermStore, budget: Budget, statistics: Statistics) -> None:
        choice = ArithmeticChoice(Settings().without(*UNUSED_SWITCHES))
        Context.__init__(self, terms, choice, budget, statistics)
        self.recorder = ResolutionRecorder(self.engine)

    def refute(self, parts: list[list[int]]) -> "list[Any] | None":
        """The steps, or None if there is a model. A clause gets the part whose encoding has brought it."""
        ends = self.encode(parts)
        self.assume([])
        verdict = self.search.advance(NEVER)
        if verdict == Verdict.UNKNOWN:
            raise OutOfBudget
        if verdict == Verdict.SAT:
            return None
        steps = recorded_steps(self.recorder)
        for number, step in steps.items():
            if not step.premises and number < ends[-1]:
                step.part = bisect_right(ends, number)
        return list(steps.values())

    @cython.cfunc
    def encode(self, parts: list[list[int]]) -> list[int]:
        """Returns how many steps there are after each."""
        if not self.prepare([formula for part in parts for formula in part], False):
            raise OutOfBudget
        ends = []
        position: cython.int = 0
        for part in parts:
            for _ in part:
                self.encoder.require(self.batch.roots[position], TRUE_LITERAL)
                self.encoder.finish()
                position += 1
            self.encoder.settle()
            poll(self.budget)
            ends.append(self.recorder.steps.steps.size())
        return ends
