"""The solver as the front end sees it: a stack of assertions, and questions about it.

Assertions wait until a check, so that preprocessing sees them together. The context that holds their encoding
lives on from check to check. It is rebuilt only when a limit cut it short or its theory cannot take an atom.
"""

import cython
from cython.cimports.solver.context import Context
from cython.cimports.solver.sat.engine import Verdict
from cython.cimports.solver.settings import Settings
from cython.cimports.solver.strategy import Strategy
from cython.cimports.solver.support.budget import Budget, exhausted
from cython.cimports.solver.support.statistics import Statistics
from cython.cimports.solver.terms.store import TermStore


@cython.final
@cython.cclass
class Frame:
    """The assertions of one scope, and how many of them the context has."""

    facts: list[int]
    facts_given: cython.int
    tracked: list[int]
    tracked_literals: list[int]

    def __init__(self) -> None:
        self.facts = []
        self.tracked = []
        self.tracked_literals = []


@cython.final
@cython.cclass
class Solver:
    terms: TermStore
    strategy: Strategy
    context: Context
    frames: list[Frame]
    tracked: list[int]  # as of the last check, with their literals
    tracked_literals: list[int]
    assumptions: list[int]
    assumption_literals: list[int]
    failed: set[int]

    def __init__(self, terms: TermStore, settings: Settings, budget: Budget) -> None:
        self.terms = terms
        self.strategy = Strategy(settings, budget, Statistics())
        self.frames = [Frame()]

    def add(self, term: int, tracked: bool = False) -> None:
        """Asserts a Bool term without flaws. Only tracked terms appear in cores."""
        frame: Frame = self.frames[-1]
        (frame.tracked if tracked else frame.facts).append(term)

    def push(self) -> None:
        self.frames.append(Frame())

    def pop(self) -> None:
        self.frames.pop()
        if self.context is not None and self.context.scopes.size() == len(self.frames):
            self.context.pop()

    def check(self, assumptions: list[int]) -> str:
        """Answers sat or unsat, or unknown if the budget ran out."""
        while not self.update_context(assumptions):
            self.context = None
            if exhausted(self.strategy.budget):
                return "unknown"
            self.strategy.statistics.rebuilds += 1
        verdict = self.solve(self.tracked_literals + self.assumption_literals)
        return "sat" if verdict == Verdict.SAT else "unsat" if verdict == Verdict.UNSAT else "unknown"

    def model(self) -> object:
        """After sat: an `Evaluator` of terms."""
        from solver.terms.evaluator import Evaluator  # slow to import, and often not needed

        return Evaluator(self.terms, self.context.model())

    def core(self, minimize: bool = False) -> list[int]:
        """After unsat: tracked terms and assumptions that contradict the other assertions."""
        if minimize:
            self.shrink_core()
        literals = self.tracked_literals + self.assumption_literals
        terms = dict(zip(literals[::-1], (self.tracked + self.assumptions)[::-1], strict=True))
        return [terms[literal] for literal in dict.fromkeys(literals) if literal in self.failed]

    def statistics(self) -> dict[str, int | float]:
        return self.strategy.statistics.as_dict()

    @cython.cfunc
    def update_context(self, assumptions: list[int]) -> cython.bint:
        frame: Frame
        if self.context is None:
            self.context = Context(self.terms, self.strategy)
            for frame in self.frames:
                frame.facts_given = 0
                frame.tracked_literals = []
        context = self.context
        for depth in range(context.scopes.size(), len(self.frames)):
            frame = self.frames[depth]
            if depth > context.scopes.size():
                context.push()
            if frame.facts_given < len(frame.facts) or context.theory is None:
                context.add_facts(frame.facts[frame.facts_given :])
                frame.facts_given = len(frame.facts)
            frame.tracked_literals += context.literals_for(frame.tracked[len(frame.tracked_literals) :])
            if context.is_broken:
                return False
        self.tracked, self.tracked_literals = [], []
        for frame in self.frames:
            self.tracked += frame.tracked
            self.tracked_literals += frame.tracked_literals
        self.assumptions = list(assumptions)
        self.assumption_literals = context.literals_for(self.assumptions)
        return not context.is_broken

    @cython.cfunc
    def solve(self, literals: list[int]) -> Verdict:
        verdict = self.context.solve(literals)
        if verdict == Verdict.UNSAT:
            self.failed = {literal for literal in self.context.engine.failed}  # noqa: C416 (a C++ vector)
        return verdict

    @cython.cfunc
    def shrink_core(self) -> None:
        """Drops one literal at a time. Tracked ones go first, tested against all of the assumptions."""
        for candidates, background in (
            (self.tracked_literals, self.assumption_literals),
            (self.assumption_literals, []),
        ):
            for candidate in candidates:
                if (
                    candidate in self.failed
                    and candidate not in background
                    and not exhausted(self.strategy.budget)
                ):
                    self.solve(sorted(self.failed - {candidate}) + background)
