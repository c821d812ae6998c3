"""The solver under --jobs. On a check that outlasts a short first turn, forked workers join the scheduler.

Workers live for one check, so the assertion stack needs no keeping in step. What lasts is the main process's
context, and the winner's model or core.
"""

import cython
from cython.cimports.farkas.solver.delegating import DelegatingSolver
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.schedule.plan import wants_rival
from cython.cimports.farkas.solver.schedule.workers.parcel import pack_model
from cython.cimports.farkas.solver.schedule.workers.race import Race
from cython.cimports.farkas.solver.schedule.workers.variation import vary
from cython.cimports.farkas.solver.settings import Settings, is_forced
from cython.cimports.farkas.solver.solver import Solver
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.terms.store import TermStore

from farkas.solver.proof.errors import ProofFailure
from farkas.solver.schedule.workers.team import Role, Team
from farkas.solver.settings import OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any


@cython.final
@cython.cclass
class ParallelSolver(DelegatingSolver):
    team: object
    shipped_proof: "Any"  # the winner's, or None

    def __init__(self, terms: TermStore, settings: Settings, budget: Budget, team: Team) -> None:
        super().__init__(terms, settings, budget)
        self.team = team

    @cython.cfunc
    def decide(self) -> Verdict:
        self.forget_workers()
        attempt = self.attempt
        if attempt.context.refinement is not None:
            return Solver.decide(self)  # workers could share none of the lemmas
        race = Race(self.team, attempt.context.engine, self.roles, self.work)
        try:
            verdict = self.schedule(attempt.literals(), True, race)
        finally:
            race.finish()
        if verdict != Verdict.UNKNOWN or race.answer is None:
            return verdict
        self.counters.count("worker-answers", 1)
        if race.winning_role.is_rival:
            self.attempt = attempt.rival()  # encoded when it is next needed
        verdict, self.worker_model, self.worker_core, self.shipped_proof = race.answer
        return verdict

    def roles(self) -> list[Role]:
        context = self.attempt.context
        return self.team.roles(
            self.settings,
            has_rival=wants_rival(context.features) and not is_forced(self.settings),
            uses_graph=context.choice.uses_graph,
            has_integers=context.features.has_integers or context.features.has_functions,
        )

    def work(self, role: Role) -> tuple[int, object, list[int] | None, object] | None:
        """In a worker: the same scheduler, under the plan that the role's settings lead to."""
        shared = len(self.attempt.terms)
        for name, value in role.settings.items():
            self.settings.set(name, value)
        if role.shares:
            vary(self.attempt.context.engine, role)
            self.attempt.context.reseed(self.settings.random_seed)
        else:
            assumptions = self.attempt.assumptions
            self.attempt = self.attempt.rival() if role.is_rival else self.attempt.twin()
            try:
                if not self.attempt.prepare(assumptions):
                    return None
            except OutOfReach:
                return None
        verdict = self.schedule(self.attempt.literals(), False, None)
        if verdict == Verdict.SAT:
            return verdict, pack_model(self.attempt.terms, Solver.found_model(self)), None, None
        if verdict == Verdict.UNKNOWN:
            return None
        return verdict, None, self.attempt.core(), self.packed_proof(shared)

    def worker_proof(self) -> object:
        from farkas.solver.proof.shipping import unpack_steps

        if self.shipped_proof is None:
            raise ProofFailure("the worker that found the answer has not proved it")
        return unpack_steps(self.attempt.terms, self.shipped_proof)
