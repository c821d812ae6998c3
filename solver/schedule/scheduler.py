"""The one place that decides who runs next. Work is counted in ticks, so a run repeats exactly."""

from time import perf_counter

import cython
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.schedule.plan import Lane, Plan
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.support.budget import NEVER, Budget, exhausted, ticks_after
from cython.cimports.farkas.solver.support.statistics import Statistics

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

LONGEST_TURN = cython.declare(cython.double, 1e15)


class Crew:
    """Workers that join a long check. They stop the budget when one of them has the answer.

    A pause restarts a search, so they start themselves from within one if they can, and let the turn run to
    `turn_end`. The scheduler starts them only if they have not done so by `latest_start`.
    """

    def start(self) -> None:
        self.has_started = True

    def covers(self, lane: Lane) -> cython.bint:
        """Whether a worker is at this lane, so that its turns can be skipped."""
        return False


class Scheduler:
    """Serves one check."""

    def __init__(self, budget: Budget, statistics: Statistics, crew: Crew | None) -> None:
        self.budget = budget
        self.statistics = statistics
        self.crew = crew
        self.searches = {}

    def run(self, plan: Plan, search_for: "Callable[[int], Search | None]") -> Verdict:
        """Until an answer, the budget's end, or all have given up. A search is made when its turn comes."""
        self.turns = plan.turns
        while True:
            search = self.next_search(search_for)
            turn = self.turns[0]
            self.turns.erase(self.turns.begin())
            if search is None:
                if self.turns.empty():
                    return Verdict.UNKNOWN
                continue
            self.statistics.turns += turn.lane != self.lane
            self.lane = turn.lane
            start = perf_counter()
            verdict = self.give_turn(search, turn.work if self.has_other_lanes() else NEVER)
            self.statistics.search_time += perf_counter() - start
            if verdict != Verdict.UNKNOWN or exhausted(self.budget):
                return verdict
            if turn.growth and not search.has_given_up:
                turn.work = cython.cast(cython.long, min(turn.growth * turn.work, LONGEST_TURN))
                self.turns.push_back(turn)
            if self.turns.empty():
                return verdict

    def next_search(self, search_for: "Callable[[int], Search | None]") -> Search:
        """For the first turn in line, once those that workers cover have gone to the back."""
        while self.crew is not None and self.crew.covers(self.turns[0].lane):
            self.turns.push_back(self.turns[0])
            self.turns.erase(self.turns.begin())
        lane = self.turns[0].lane
        if lane not in self.searches or lane == Lane.RETRY:
            self.searches[lane] = search_for(lane)
        return self.searches[lane]

    def has_other_lanes(self) -> cython.bint:
        for turn in self.turns:
            if turn.lane != self.lane:
                return True
        return False

    def give_turn(self, search: Search, work: cython.long) -> Verdict:
        crew = self.crew
        if crew is None or crew.has_started:
            return search.advance(work)
        crew.turn_end = ticks_after(self.budget, work)
        verdict = search.advance(min(work, crew.latest_start - self.budget.ticks))
        if verdict != Verdict.UNKNOWN or exhausted(self.budget) or search.has_given_up:
            return verdict
        if crew.has_started or self.budget.ticks >= crew.turn_end:
            return verdict
        crew.start()
        return search.advance(crew.turn_end - self.budget.ticks)
