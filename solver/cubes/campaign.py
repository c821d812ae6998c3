"""One check by cube-and-conquer: which cube each worker searches next, and what their reports add up to.

Cubes are split on demand, as in AriParti (Zhao, Cai and Qian). A worker that has none left takes half of the
one that has run longest, where the last turn on it has proposed. So no more cubes are open than there are
workers, and nobody waits for a split. A worker that is lost just leaves its cube to the next one.

Proposers of models gain nothing from a split. They get the share that one process would give them, on the
whole problem, and from as few workers as can supply it.
"""

from collections import Counter, deque
from typing import NamedTuple

from farkas.solver.cubes.messages import Choice, Clauses, Order, Problem, Report
from farkas.solver.cubes.tree import Cube
from farkas.solver.schedule.plan import proposing_work

# Short turns share sooner, but each costs a round trip, and all of those go through one process.
TURN_SECONDS = 0.2
LATE_TURN_SECONDS = 0.6  # which they grow to, as a part of the time that a worker has searched:
PART_OF_PAST = 1 / 32
CONFLICTS_PER_TURN = 300  # as each turn restarts the search; but never more than:
LARGEST_PART_OF_PAST = 1 / 6
TURN_SECONDS_PER_SEAT = 0.015
SEARCH_PER_CHORE = 10  # at least, in the time of a turn
SHORTEST_TURN = 500  # ticks, after the first
SCOUTING_SHARE = 8  # a worker that has to join others only looks for a split, in this part of a turn
SHARED_LITERALS = 100_000  # that a worker gets for one turn, from all the others together
KEPT_PARCELS = 1024  # for a worker that is slow to come back


class Turn(NamedTuple):
    """For the replay of a run."""

    seat: int
    seconds: float
    after: int | None  # the earlier turn that proposed the split which made its cube


class Seat:
    """A worker, as the campaign knows it."""

    def __init__(self, number: int, cube: Cube, work: int) -> None:
        self.number = number
        self.cube = cube  # of its latest order
        self.work = work  # of its next turn
        self.seconds = 0.0  # of all its turns
        self.proposes = self.may_propose = False
        self.inbox: deque[Clauses] = deque(maxlen=KEPT_PARCELS)


class Campaign:
    def __init__(self, problem: Problem, first_turn: int, allowance: int) -> None:
        """`allowance` is what is left of the resource limit."""
        self.problem = problem
        self.first_turn = first_turn
        self.allowance = allowance
        self.root = Cube()
        self.model: object = None
        self.seats: list[Seat] = []
        self.ticks: Counter[Cube] = Counter()
        self.proposals: dict[Cube, tuple[Choice, int]] = {}  # with the turn that made each
        self.origins: dict[Cube, int] = {}
        self.turns: list[Turn] = []
        self.spent = 0
        self.searching_ticks = self.proposing_ticks = 0
        self.counters = Counter({"cubes": 1})

    @property
    def is_over(self) -> bool:
        return self.model is not None or self.root.refutation is not None or self.spent >= self.allowance

    def join(self) -> Seat:
        self.seats.append(Seat(self.counters["workers"], Cube(), self.first_turn))
        self.counters["workers"] += 1
        return self.seats[-1]

    def lose(self, seat: Seat) -> None:
        self.seats.remove(seat)
        self.counters["lost-workers"] += 1

    def next_order(self, seat: Seat) -> Order:
        seat.proposes = self.is_proposal_due(seat)
        if seat.proposes:
            seat.cube = Cube()  # outside the tree, so that its last one is free
            return Order((), seat.work, [], 0, True)
        others = Counter(other.cube for other in self.seats if other is not seat)
        seat.cube = self.cube_for(seat, others)
        work = seat.work // SCOUTING_SHARE if others[seat.cube] else seat.work
        clauses = list(seat.inbox)
        seat.inbox.clear()
        return Order(seat.cube.choices, work, clauses, SHARED_LITERALS // max(len(self.seats) - 1, 1))

    def is_proposal_due(self, seat: Seat) -> bool:
        rank = self.seats.index(seat)
        owed = proposing_work(self.searching_ticks) - self.proposing_ticks
        return seat.may_propose and 2 * rank < len(self.seats) and owed > rank * seat.work

    def cube_for(self, seat: Seat, others: Counter[Cube]) -> Cube:
        leaves = self.root.open_leaves()
        if free := [leaf for leaf in leaves if not others[leaf]]:
            known = set(seat.cube.choices)  # what it has learned serves best near there
            return max(free, key=lambda leaf: len(known.intersection(leaf.choices)))
        if ripe := [leaf for leaf in leaves if leaf in self.proposals]:
            return self.split(max(ripe, key=self.ticks.__getitem__), seat)
        return min(leaves, key=others.__getitem__)

    def split(self, cube: Cube, seat: Seat) -> Cube:
        """The half for this seat. The one that made the proposal stays on its side."""
        choice, turn = self.proposals.pop(cube)
        cube.split(choice)
        self.origins |= dict.fromkeys(cube.halves, turn)
        self.counters["cubes"] += 2
        return cube.halves[self.turns[turn].seat != seat.number]

    def note(self, seat: Seat, report: Report) -> None:
        cube = seat.cube
        self.pace(seat, report)
        self.ticks[cube] += report.ticks
        if seat.proposes:
            self.proposing_ticks += report.ticks
        else:
            self.searching_ticks += report.ticks
        seat.may_propose = report.may_propose
        self.spent += report.spent
        self.counters.update(report.counters)
        if report.clauses is not None:
            for other in self.seats:
                if other is not seat:
                    other.inbox.append(report.clauses)
        if report.model is not None:
            self.model = report.model
        elif report.refutation is not None:
            self.counters["refuted-cubes"] += 1
            self.counters["pruned-cubes"] += max(self.root.close(report.refutation) - 1, 0)
        elif report.split is not None:
            for leaf in cube.open_leaves():  # it may have been split during the turn
                if not leaf.has_decided(report.split) and (leaf is cube or leaf not in self.proposals):
                    self.proposals[leaf] = report.split, len(self.turns)
        self.turns.append(Turn(seat.number, report.seconds, self.origins.get(cube)))

    def pace(self, seat: Seat, report: Report) -> None:
        """What a tick takes differs thirtyfold between formulas, so the turns follow the clock."""
        chores = report.seconds - report.search_seconds
        seat.seconds += report.seconds
        usual = min(max(PART_OF_PAST * seat.seconds, TURN_SECONDS), LATE_TURN_SECONDS)
        per_conflict = report.search_seconds / max(report.counters.get("worker-conflicts", 0), 1)
        unhurried = min(CONFLICTS_PER_TURN * per_conflict, LARGEST_PART_OF_PAST * seat.seconds)
        seconds = max(usual, unhurried, TURN_SECONDS_PER_SEAT * len(self.seats), SEARCH_PER_CHORE * chores)
        fitting = int(seconds * report.ticks / max(report.search_seconds, 1e-6))
        seat.work = max(min(2 * seat.work, fitting), SHORTEST_TURN)
