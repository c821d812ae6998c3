"""The solver under --cluster. A check that outlasts a short first turn goes to the workers as a whole.

Their solvers live for one check, so the assertion stack needs no keeping in step.
"""

from collections.abc import Callable

import cython
from cython.cimports.farkas.solver.delegating import DelegatingSolver
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.solver import Solver
from cython.cimports.farkas.solver.support.budget import NEVER, Budget, Stop, ticks_after
from cython.cimports.farkas.solver.terms.store import TermStore, Trait

from farkas.solver.cubes.campaign import Campaign
from farkas.solver.cubes.joining import joined_proof
from farkas.solver.cubes.messages import Problem, Refutation
from farkas.solver.settings import FORCED_ENGINES
from farkas.solver.terms.packing import pack_store

SOLO_SECONDS = 0.25


@cython.final
@cython.cclass
class CubeSolver(DelegatingSolver):
    wage: Callable[[Campaign], None]
    solo_ticks: object
    refutation: Refutation  # the workers' last

    def __init__(
        self,
        terms: TermStore,
        settings: Settings,
        budget: Budget,
        wage: Callable[[Campaign], None],
        solo_ticks: int | None,
    ) -> None:
        """`wage` has the turns taken, until the campaign is over or the budget is stopped.

        Without `solo_ticks`, the clock ends the first turn.
        """
        super().__init__(terms, settings, budget)
        self.wage = wage
        self.solo_ticks = solo_ticks

    @cython.cfunc
    def decide(self) -> Verdict:
        self.forget_workers()
        if not self.can_split():
            return Solver.decide(self)
        budget, start = self.budget, self.budget.ticks
        if self.solo_ticks is None:
            budget.watch(self.end_solo, SOLO_SECONDS)
        else:
            budget.pause_at = ticks_after(budget, self.solo_ticks)
        try:
            verdict = Solver.decide(self)
        finally:
            budget.watch(None)
            budget.pause_at = NEVER
        return verdict if verdict != Verdict.UNKNOWN or budget.reason else self.conquer(budget.ticks - start)

    def end_solo(self) -> float:
        """It asks to be called at every poll from now on, since each search puts the pause back as it was."""
        self.budget.pause_at = 0
        return 0.0

    def can_split(self) -> bool:
        """Workers could share no instances, and would have to do without the symmetry that was broken."""
        attempt = self.attempt
        return not (
            attempt.traits(attempt.assumptions) & (Trait.QUANTIFIERS | Trait.PRODUCTS | Trait.STAND_INS)
            or attempt.context.refinement is not None
            or attempt.context.passes.has_lost_models
            or self.settings.engine in FORCED_ENGINES
        )

    @cython.cfunc
    def conquer(self, first_turn: int) -> Verdict:
        budget, attempt = self.budget, self.attempt
        store, settings = pack_store(attempt.terms), self.settings.values()
        problem = Problem(store, settings, self.facts(), self.tracked(), attempt.assumptions)
        campaign = Campaign(problem, first_turn, budget.limit - budget.spent)
        self.wage(campaign)
        for name, count in campaign.counters.items():
            self.counters.count(name, count)
        budget.spent += campaign.spent
        self.worker_model = campaign.model
        if self.worker_model is not None:
            return Verdict.SAT
        if campaign.root.refutation is not None:
            self.refutation = campaign.root.refutation
            self.worker_core = self.refutation.core
            return Verdict.UNSAT
        if not budget.reason:
            budget.reason = Stop.RESOURCES
        return Verdict.UNKNOWN

    def worker_proof(self) -> object:
        return joined_proof(self.attempt.terms, self.refutation)
