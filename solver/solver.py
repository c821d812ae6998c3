"""The solver as the front end sees it: a stack of assertions, and questions about it.

Assertions wait until a check, so that preprocessing sees them together.
"""

import cython
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.schedule.attempt import Attempt, Frame
from cython.cimports.farkas.solver.schedule.plan import Lane, plan_for
from cython.cimports.farkas.solver.schedule.scheduler import Crew, Scheduler
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.store import TermStore, Trait

SERVICES = {}  # by solver, in place of an attribute: what made its latest check


class Solver:
    def __init__(self, terms: TermStore, settings: Settings, budget: Budget) -> None:
        self.frames = [Frame(False)]
        self.settings = settings
        self.budget = budget
        self.counters = Statistics()
        self.attempt = Attempt(terms, self.frames, settings, budget, self.counters)

    def add(self, term: int, tracked: bool = False) -> None:
        """Asserts a Bool term without flaws. Only tracked terms appear in cores."""
        frame: Frame = self.frames[-1]
        (frame.tracked if tracked else frame.facts).append(term)
        frame.is_beyond_arithmetic |= self.attempt.terms.terms[term].traits != 0

    def push(self) -> None:
        self.frames.append(Frame(cython.cast(Frame, self.frames[-1]).is_beyond_arithmetic))

    def pop(self) -> None:
        self.frames.pop()
        self.attempt.follow_pop()

    def check(self, assumptions: list[int]) -> str:
        """Answers sat or unsat, or unknown if the budget ran out. Raises OutOfReach."""
        self.finder = cython.cast(Search, None)
        SERVICES.pop(id(self), None)
        terms: TermStore = self.attempt.terms
        if assumptions or cython.cast(Frame, self.frames[-1]).is_beyond_arithmetic:
            facts = [term for frame in self.frames for term in cython.cast(Frame, frame).facts]
            tracked = [term for frame in self.frames for term in cython.cast(Frame, frame).tracked]
            formulas = facts + tracked + assumptions
            if [term for term in formulas if terms.terms[term].traits & Trait.QUANTIFIERS]:
                from farkas.solver.services.fragment import is_arithmetic
                from farkas.solver.services.quantified_arithmetic import QuantifiedArithmetic

                if not is_arithmetic(terms, formulas):
                    return "unknown"
                SERVICES[id(self)] = service = QuantifiedArithmetic(terms, self.spawn, self.budget)
                return service.check(facts, tracked, assumptions)
        verdict = self.decide() if self.attempt.prepare(assumptions) else Verdict.UNKNOWN
        return "sat" if verdict == Verdict.SAT else "unsat" if verdict == Verdict.UNSAT else "unknown"

    def spawn(self) -> "Solver":
        solver: Solver = Solver(self.attempt.terms, self.settings, self.budget)
        solver.counters = solver.attempt.statistics = self.counters
        return solver

    def model(self) -> object:
        """After sat: an `Evaluator` of terms."""
        if id(self) in SERVICES:
            return SERVICES[id(self)].model()
        from farkas.solver.models.evaluator import Evaluator  # slow to import, and often not needed

        return Evaluator(self.attempt.terms, self.found_model())

    def core(self, minimize: bool = False) -> list[int]:
        """After unsat: tracked terms and assumptions that contradict the other assertions."""
        if id(self) in SERVICES:
            return SERVICES[id(self)].core(minimize)
        if minimize:
            self.shrink_core()
        return self.attempt.core()

    def proof(self) -> object:
        """After unsat, with proofs on: the steps of a refutation, or None if the budget ran out.

        Raises OutOfReach where there is none yet.
        """
        return self.attempt.context.proof(self.attempt.core())

    def statistics(self) -> dict[str, int | float]:
        return self.counters.as_dict()

    def decide(self) -> Verdict:
        return self.schedule(self.attempt.literals(), True, None)

    def schedule(self, literals: list[Literal], allows_rival: cython.bint, crew: Crew | None) -> Verdict:
        """Once the attempt is prepared. If its rival had the last turn, that one carries on in its place."""
        context = self.attempt.context
        context.assume(literals)
        scheduler = Scheduler(self.budget, self.counters, crew)
        verdict = scheduler.run(plan_for(self.settings, context.features, allows_rival), self.search_for)
        if Lane.NARROW in scheduler.searches:
            has_paid: cython.bint = scheduler.lane == Lane.NARROW and verdict != Verdict.UNKNOWN
            context.features.setbacks = 0 if has_paid else context.features.setbacks + 1
        if scheduler.lane == Lane.RIVAL:
            self.attempt = self.rival
        self.rival = cython.cast(Attempt, None)
        self.finder = scheduler.searches[scheduler.lane]
        self.attempt.conclude(verdict)
        return verdict

    def search_for(self, lane: Lane) -> Search | None:
        if lane == Lane.MAIN:
            return self.attempt.context.search
        if lane == Lane.NARROW:
            return self.attempt.context.narrow_search()
        self.rival = self.attempt.rival()
        if not self.rival.prepare(self.attempt.assumptions):
            return None
        self.rival.context.assume(self.rival.literals())
        return self.rival.context.search

    def shrink_core(self) -> None:
        """Drops one literal at a time. Tracked ones go first, tested against all of the assumptions."""
        attempt = self.attempt
        for candidates, kept in (
            (attempt.tracked_literals, attempt.assumption_literals),
            (attempt.assumption_literals, []),
        ):
            for candidate in candidates:
                if candidate in attempt.failed and not exhausted(self.budget):
                    self.schedule(sorted(attempt.failed - {candidate}) + kept, False, None)

    def found_model(self) -> Model:
        return self.attempt.context.model(self.finder)
