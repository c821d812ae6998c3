"""The solver as the front end sees it: a stack of assertions, and questions about it.

Assertions wait until a check, so that preprocessing sees them together.
"""

import cython
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.schedule.attempt import Attempt, Frame
from cython.cimports.farkas.solver.schedule.plan import Lane, plan_for, wants_rival
from cython.cimports.farkas.solver.schedule.scheduler import Crew, Scheduler
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.store import TermStore, Trait

from farkas.solver.settings import PROPOSERS, OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

FEWEST_BRANCHES_BEFORE_RETRY = 100


@cython.cfunc
@cython.exceptval(check=False)
def branches_of(counters: Statistics) -> cython.long:
    return counters.branches + counters.lattice_branches


class Solver:
    def __init__(self, terms: TermStore, settings: Settings, budget: Budget) -> None:
        self.frames = [Frame(0)]
        self.settings = settings
        self.budget = budget
        self.counters = Statistics()
        self.attempt = Attempt(terms, self.frames, settings, budget, self.counters)

    def add(self, term: int, tracked: bool = False) -> None:
        """Asserts a Bool term whose only flaw may be NONLINEAR. Only tracked terms appear in cores."""
        frame: Frame = self.frames[-1]
        (frame.tracked if tracked else frame.facts).append(term)
        frame.traits |= self.attempt.terms.terms[term].traits

    def push(self) -> None:
        self.frames.append(Frame(cython.cast(Frame, self.frames[-1]).traits))

    def pop(self) -> None:
        self.frames.pop()
        self.optimizer: Any = None  # it knows terms that go with the scope
        self.attempt.follow_pop()

    def check(self, assumptions: list[int]) -> str:
        """Answers sat, unsat or unknown. Raises OutOfReach."""
        self.finder = cython.cast(Search, None)
        self.service: Any = None
        self.optimizer = None
        self.is_incomplete, self.assumptions = False, assumptions[:]
        traits = self.attempt.traits(assumptions)
        if traits & Trait.QUANTIFIERS and (answer := self.delegate(assumptions)):
            return answer
        if not self.attempt.prepare(assumptions):
            return "unknown"
        verdict = self.decide()
        if verdict == Verdict.UNKNOWN:
            self.is_incomplete = self.finder.has_given_up and self.attempt.context.refinement is not None
        elif verdict == Verdict.SAT and traits & Trait.STAND_INS:
            self.is_incomplete, verdict = True, Verdict.UNKNOWN
        return "sat" if verdict == Verdict.SAT else "unsat" if verdict == Verdict.UNSAT else "unknown"

    def delegate(self, assumptions: list[int]) -> str:
        """The answer if the check is one of quantified arithmetic, and otherwise the empty string."""
        from farkas.solver.services.fragment import is_arithmetic

        terms = self.attempt.terms
        facts, tracked = self.facts(), self.tracked()
        if not is_arithmetic(terms, facts + tracked + assumptions):
            return ""
        from farkas.solver.services.quantified_arithmetic import QuantifiedArithmetic

        self.service = QuantifiedArithmetic(terms, self.spawn, self.budget)
        return self.service.check(facts, tracked, assumptions)

    def eliminate(self, formula: int) -> int | None:
        """An equivalent formula without quantifiers, or None if the budget ran out. Raises OutOfReach."""
        from farkas.solver.services.elimination import eliminate

        return eliminate(self.attempt.terms, self.spawn, self.budget, formula)

    def optimize(
        self,
        objectives: list[tuple[int, bool]],
        priority: str,
        assumptions: list[int],
        observer: "Any" = None,
    ) -> str:
        """As `check`, but sat means that `optimizer` has the optima. After unknown it has their bounds.

        Each of one or more objectives is an Int or Real term, and whether to maximize it. The priority is
        lex, box or pareto; under the last, each repeated call gives another point, until one answers unsat.
        """
        from farkas.solver.services.optimization.optimizer import Optimizer

        facts = self.facts() + self.tracked() + assumptions
        optimizer, self.optimizer = self.optimizer, None
        if optimizer is None or not optimizer.continues(facts, objectives, priority):
            optimizer = Optimizer(self.attempt.terms, self.spawn_inquirer(), facts, objectives, priority)
        answer = optimizer.run(observer)
        has_choices = assumptions or self.tracked()
        if answer == "unsat" and not optimizer.exclusions and (has_choices or self.settings.produce_proofs):
            return self.check(assumptions)  # for its core or its proof
        self.service = self.optimizer = optimizer
        self.is_incomplete = False
        return answer

    def solutions(self, terms: list[int], assumptions: list[int]) -> "Any":
        """An iterator of models, one for each valuation of the terms. Raises OutOfReach.

        It is about the assertions as they are now, and serves until their terms are truncated.
        """
        from farkas.solver.services.solutions import Solutions

        return Solutions(self.spawn_inquirer(), self.facts() + self.tracked() + assumptions, terms)

    def facts(self) -> list[int]:
        return [term for frame in self.frames for term in cython.cast(Frame, frame).facts]

    def tracked(self) -> list[int]:
        return [term for frame in self.frames for term in cython.cast(Frame, frame).tracked]

    def spawn_inquirer(self) -> "Any":
        """One that will hear more of its variables, need prove nothing, and learn from each search."""
        unsuited = ("produce-proofs", "unconstrained", "symmetry-breaking", *PROPOSERS)
        return self.spawn(self.settings.without(*unsuited))

    def spawn(self, settings: Settings | None = None) -> "Any":
        """An empty solver with the same terms, budget and counters, for a service to ask."""
        if settings is None:
            settings = (
                self.settings.without("produce-proofs") if self.settings.produce_proofs else self.settings
            )
        solver: Solver = Solver(self.attempt.terms, settings, self.budget)
        solver.counters = solver.attempt.statistics = self.counters
        return solver

    def model(self) -> object:
        """After sat, or if `is_incomplete`: an `Evaluator` of terms."""
        if self.service is not None:
            return self.service.model()
        from farkas.solver.models.evaluator import Evaluator  # slow to import, and often not needed

        refinement = None if self.attempt.context is None else self.attempt.context.refinement
        if refinement is not None and refinement.has_total_model:
            return refinement.total_model()
        evaluator = Evaluator(self.attempt.terms, self.found_model())
        relied_on = {} if refinement is None else refinement.truths()
        evaluator.oracle = lambda term, model: (
            relied_on[term] if term in relied_on else self.truth(term, model)
        )
        return evaluator

    def truth(self, quantifier: int, model: "Any") -> bool | None:
        """None unless it is one of arithmetic."""
        from farkas.solver.services.quantified_arithmetic import QuantifiedArithmetic

        return QuantifiedArithmetic(self.attempt.terms, self.spawn, self.budget).truth(quantifier, model)

    def core(self, minimize: bool = False) -> list[int]:
        """After unsat: tracked terms and assumptions that contradict the other assertions."""
        if self.service is not None:
            return self.service.core(minimize)
        if minimize:
            self.shrink_core()
        return self.attempt.core()

    def proof(self) -> object:
        """After unsat, with proofs on: the steps of a refutation, or None if the budget ran out.

        Raises OutOfReach where there is none yet.
        """
        if self.optimizer is not None:
            raise OutOfReach("this unsat says that the Pareto front has no more points, and has no proof")
        from farkas.solver.proof.errors import ProofFailure

        try:
            if self.service is None:
                return self.recorded_proof()
        except ProofFailure:
            pass
        from farkas.solver.services.proving import prove_afresh

        formulas = self.facts() + (self.core() if self.tracked() or self.assumptions else [])
        record = (
            None if self.service is not None or self.attempt.context is None else self.attempt.context.record
        )
        is_new = record is None or record.has_popped
        return prove_afresh(self.spawn, self.settings, formulas, is_new)

    def recorded_proof(self) -> object:
        """From the search that gave the last answer. Raises ProofFailure."""
        return self.attempt.proof()

    def packed_proof(self, shared: int) -> object:
        """In a worker: for a store with the same first terms. None if none is wanted, or there is none."""
        if not self.settings.produce_proofs:
            return None
        from farkas.solver.proof.errors import ProofFailure
        from farkas.solver.proof.shipping import pack_steps

        try:
            steps = self.attempt.proof()
        except ProofFailure:
            return None
        return None if steps is None else pack_steps(self.attempt.terms, shared, steps)

    def refute(self, formulas: list[int], pairs_all: bool) -> object:
        """In a new solver: a proof that the formulas contradict each other, or None if the budget ran out."""
        from farkas.solver.proof.errors import TOO_MANY_PAIRS, ProofFailure

        for formula in formulas:
            self.add(formula)
        if pairs_all and self.attempt.traits([]) & Trait.TOO_MANY_PAIRS:
            raise ProofFailure(TOO_MANY_PAIRS)
        self.attempt.pairs_all = pairs_all
        self.attempt.has_had_context = True  # these may be more symmetric than the script's assertions
        if self.attempt.prepare([]) and self.decide() == Verdict.UNSAT:
            return self.attempt.proof()
        if exhausted(self.budget):
            return None
        raise ProofFailure("the instances that were tried do not refute the quantifiers")

    def statistics(self) -> dict[str, int | float]:
        return self.counters.as_dict()

    def decide(self) -> Verdict:
        return self.schedule(self.attempt.literals(), True, None)

    def schedule(self, literals: list[Literal], allows_rival: cython.bint, crew: Crew | None) -> Verdict:
        """Once the attempt is prepared. If its rival had the last turn, that one carries on in its place."""
        context = self.attempt.context
        self.ready(self.attempt, literals)
        self.earlier_branches = branches_of(self.counters)
        scheduler = Scheduler(self.budget, self.counters, crew)
        verdict = scheduler.run(plan_for(self.settings, context.features, allows_rival), self.search_for)
        features, winner = context.features, Lane.LANES if verdict == Verdict.UNKNOWN else scheduler.lane
        if Lane.NARROW in scheduler.searches:
            features.setbacks = 0 if winner == Lane.NARROW else features.setbacks + 1
        if Lane.LOCAL in scheduler.searches:
            features.local_setbacks = 0 if winner == Lane.LOCAL else features.local_setbacks + 1
        if Lane.PROPOSER in scheduler.searches:
            features.proposer_setbacks = 0 if winner == Lane.PROPOSER else features.proposer_setbacks + 1
        features.rival_setbacks += Lane.RIVAL in scheduler.searches  # one that wins brings its own features
        if scheduler.lane == Lane.RIVAL or winner == Lane.RETRY:
            self.attempt = self.rival
        self.rival = cython.cast(Attempt, None)
        self.finder = scheduler.searches[scheduler.lane]
        self.attempt.conclude(verdict)
        if verdict == Verdict.UNSAT and self.attempt.context.record is not None:
            self.attempt.context.record.note_refutation(self.finder)
        return verdict

    def ready(self, attempt: Attempt, literals: list[Literal]) -> None:
        attempt.context.assume(literals)
        if attempt.context.refinement is not None:
            attempt.context.refinement.begin_check(attempt.formulas, self.spawn)

    def search_for(self, lane: Lane) -> Search | None:
        if lane == Lane.MAIN:
            return self.attempt.context.search
        if lane == Lane.NARROW:
            return self.attempt.context.narrow_search()
        if lane == Lane.LOCAL:
            return self.attempt.context.local_search()
        if lane == Lane.PROPOSER:
            from farkas.solver.searches.proposers.choice import proposer_for

            context = self.attempt.context
            return proposer_for(context.encoder, context.theory, context.features.suits_grid, self.settings)
        if lane == Lane.RETRY:
            return self.retry()
        self.rival = self.attempt.rival()
        if not self.rival.prepare(self.attempt.assumptions):
            return None
        features = self.attempt.context.features
        if features.suits_propagation and not self.rival.context.features.propagates:
            features.suits_propagation, features.has_defied_propagation = False, True
            return self.search_for(lane) if wants_rival(features) else None
        self.ready(self.rival, self.rival.literals())
        return self.rival.context.search

    def retry(self) -> Search | None:
        """Branching that has lost its way rarely finds back, while a fresh start often ends at once."""
        if branches_of(self.counters) - self.earlier_branches < FEWEST_BRANCHES_BEFORE_RETRY:
            return None
        self.rival = self.attempt.twin()
        if not self.rival.prepare(self.attempt.assumptions):
            return None
        self.counters.count("retries", 1)
        self.rival.context.reseed(self.settings.random_seed + branches_of(self.counters))
        self.ready(self.rival, self.rival.literals())
        return self.rival.context.search

    def shrink_core(self) -> None:
        """Drops one literal at a time. Tracked ones go first, tested against all of the assumptions."""
        attempt = self.attempt
        for candidates, kept in (
            (attempt.tracked_literals, attempt.assumption_literals),
            (attempt.assumption_literals, []),
        ):
            for candidate in candidates:
                if candidate in attempt.failed and not (exhausted(self.budget) or attempt.context.is_broken):
                    self.schedule(sorted(attempt.failed - {candidate}) + kept, False, None)

    def found_model(self) -> Model:
        return self.attempt.context.model(self.finder)
