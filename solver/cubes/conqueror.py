"""A worker's solver. It lasts for the whole check, and takes each cube as assumptions, so it forgets nothing.

A turn is a check that is cut short. What the scheduler would drop at the end of one is kept here: the rival
attempt and the proposer, which get whole turns of their own, and the other searches while the cube stays.
"""

from time import thread_time

import cython
from cython.cimports.farkas.solver.cubes.glossary import Glossary
from cython.cimports.farkas.solver.cubes.lookahead import Lookahead
from cython.cimports.farkas.solver.cubes.sharing import Sharing
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL
from cython.cimports.farkas.solver.schedule.attempt import Attempt
from cython.cimports.farkas.solver.schedule.plan import Lane, plan_for
from cython.cimports.farkas.solver.schedule.workers.parcel import pack_model
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.solver import Solver
from cython.cimports.farkas.solver.support.budget import NEVER, Budget, ticks_after
from cython.cimports.farkas.solver.terms.store import TermStore

from farkas.solver.cubes.choices import choice_of, formula_of
from farkas.solver.cubes.messages import Choice, Order, Problem, Refutation, Report
from farkas.solver.terms.packing import unpack_store

LOOKAHEAD_SHARE = 16  # of a turn, at most
SHORTEST_LOOKAHEAD = 1_000_000  # ticks


@cython.final
@cython.cclass
class Post:
    """What goes with the context of an attempt."""

    glossary: Glossary
    sharing: Sharing  # None while a proof is wanted, which would have no step for another worker's clause
    cube: tuple[Choice, ...] | None  # of its last turn
    searches: dict[int, Search]  # on that cube, by lane
    proposer: Search  # on the whole problem
    has_sought_proposer: cython.bint

    def __init__(self, attempt: Attempt, shared: int) -> None:
        self.glossary = Glossary(attempt.context, shared)
        if not attempt.settings.produce_proofs:
            self.sharing = Sharing(self.glossary)


@cython.final
@cython.cclass
class Conqueror(Solver):
    terms: TermStore
    shared: cython.int  # how many terms the problem has
    assumed: list[int]  # by the script
    first_attempt: Attempt
    efforts: dict[Attempt, int]  # in ticks
    posts: dict[Attempt, Post]
    post: Post  # this and the order are those of the turn under way
    order: object
    search_seconds: float

    def __init__(self, problem: Problem, number: int, budget: Budget) -> None:
        settings = Settings()
        for name, value in problem.settings.items():
            settings.set(name, value)
        settings.set("random-seed", settings.random_seed ^ number)
        settings.set("symmetry-breaking", False)  # it would not expect the cubes
        self.terms = unpack_store(problem.store)
        self.shared = len(self.terms)
        self.assumed = problem.assumptions
        super().__init__(self.terms, settings, budget)
        self.first_attempt = self.attempt
        self.efforts, self.posts = {self.attempt: 0}, {}
        for term in problem.facts:
            self.add(term)
        for term in problem.tracked:
            self.add(term, True)

    def take_turn(self, order: Order) -> Report | None:
        """None if the budget was stopped, after which the solver is of no more use."""
        start, ticks, spent = thread_time(), self.budget.ticks, self.budget.spent
        conflicts = self.counters.conflicts
        self.order, self.search_seconds = order, 0
        self.choose_attempt()
        cube = {formula_of(self.terms, choice): choice for choice in order.cube}
        answer = self.check(self.assumed + list(cube))
        if self.budget.reason:
            return None
        model = pack_model(self.terms, self.found_model()) if answer == "sat" else None
        refutation = self.refutation(cube) if answer == "unsat" else None
        split = self.split() if answer == "unknown" and not order.proposes else None
        clauses, counters = None, {"worker-conflicts": self.counters.conflicts - conflicts}
        if (sharing := self.post.sharing) is not None:
            clauses = sharing.end_turn(order.quota)
            counters |= {"exported-clauses": sharing.given, "imported-clauses": sharing.taken}
        ticks, spent = self.budget.ticks - ticks, self.budget.spent - spent
        self.efforts[self.attempt] += 0 if order.proposes else ticks
        seconds = thread_time() - start
        report = Report(
            ticks,
            seconds,
            self.search_seconds,
            spent,
            counters,
            clauses,
            model,
            refutation,
            split,
            self.may_propose(),
        )
        return None if self.budget.reason else report

    def choose_attempt(self) -> None:
        if (
            len(self.efforts) == 1
            and self.plans(Lane.RIVAL)
            and Solver.search_for(self, Lane.RIVAL) is not None
        ):
            self.efforts[self.rival] = 0
        self.attempt = (
            self.first_attempt if self.order.proposes else min(self.efforts, key=self.efforts.__getitem__)
        )

    def plans(self, lane: Lane) -> bool:
        if self.first_attempt.context is None:
            return False
        plan = plan_for(self.settings, self.first_attempt.context.features, True)
        return lane in [plan.turns[position].lane for position in range(plan.turns.size())]

    def may_propose(self) -> bool:
        post: Post | None = self.posts.get(self.first_attempt)
        if post is None or not self.plans(Lane.PROPOSER):
            return False
        return not post.has_sought_proposer or (post.proposer is not None and not post.proposer.has_given_up)

    @cython.cfunc
    def decide(self) -> Verdict:
        attempt, order = self.attempt, self.order
        post: Post | None = self.posts.get(attempt)
        if post is None or post.glossary.context is not attempt.context:
            post = self.posts[attempt] = Post(attempt, self.shared)
        self.post = post
        if self.post.cube != order.cube:
            self.post.cube, self.post.searches = order.cube, {}
        if self.post.sharing is not None:
            self.post.sharing.begin_turn(order.clauses)
        attempt.context.features.local_setbacks = 0  # the end of a turn is none
        self.resume(order.work)
        verdict = Solver.decide(self)
        self.rest()
        return verdict

    def resume(self, work: cython.long) -> None:
        self.budget.pause_at = ticks_after(self.budget, work)
        self.search_seconds -= thread_time()

    def rest(self) -> None:
        self.budget.pause_at = NEVER
        self.search_seconds += thread_time()

    def search_for(self, lane: Lane) -> Search | None:
        if self.order.proposes and not self.post.has_sought_proposer:
            self.post.proposer, self.post.has_sought_proposer = Solver.search_for(self, Lane.PROPOSER), True
        if self.order.proposes and self.may_propose():
            return self.post.proposer if lane == Lane.PROPOSER else None
        if lane not in self.post.searches:
            is_apart = lane in (Lane.RIVAL, Lane.RETRY, Lane.PROPOSER)
            self.post.searches[lane] = None if is_apart else Solver.search_for(self, lane)
        search: Search = self.post.searches[lane]
        return None if search is None or (lane != Lane.MAIN and search.has_given_up) else search

    def refutation(self, cube: dict[int, Choice]) -> Refutation:
        core, proof = self.core(), self.packed_proof(self.shared)
        choices = frozenset([cube[term] for term in core if term in cube])
        return Refutation(choices, frozenset(core).difference(cube), proof)

    def split(self) -> Choice | None:
        self.resume(max(self.order.work // LOOKAHEAD_SHARE, SHORTEST_LOOKAHEAD))
        word = Lookahead(self.post.glossary).best_split()
        self.rest()
        return None if word == NO_LITERAL else choice_of(self.terms, self.shared, word)
