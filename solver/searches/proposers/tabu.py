"""Tabu search for job shops, over the order of the tasks on each machine.

Only a move on a longest path can make it shorter, and only one that changes the first or the last task of a
block, a run of that path on one machine. After Dell'Amico and Trubian (1993), with the moves of Zhang and
others (2007).
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.searches.proposers.precedences import Event, Precedences
from cython.cimports.farkas.solver.searches.proposers.proposer import Proposer
from cython.cimports.farkas.solver.searches.proposers.sequences import Move, Sequences, lateness_of, through
from cython.cimports.farkas.solver.searches.proposers.shop import AFTER, BEFORE, NO_TASK, Shop, Side
from cython.cimports.farkas.solver.support.budget import exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.random import random_below
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.libc.limits import LONG_MAX

STEPS_PER_RETURN = cython.declare(cython.long, 20_000)  # to the best order
PATIENCE = cython.declare(cython.long, 20)  # steps without a gain, for each pair of tasks
STEPS_PER_UNIT = cython.declare(cython.int, 16)  # of the resource limit


class TabuSearch(Proposer):
    def __init__(self, problem: Precedences, shop: Shop, theory: Arithmetic) -> None:
        super().__init__(problem.encoder.engine, theory)
        self.problem, self.shop = problem, shop
        self.sequences = Sequences(shop)
        self.bans.assign(cython.cast(cython.long, shop.tasks.size()) * shop.most_seats, 0)
        self.best_order, self.least_lateness = shop.order, self.sequences.lateness
        self.return_to_best()

    def solve(self) -> Verdict:
        with cython.nogil:
            while self.sequences.lateness > 0 and not (self.has_given_up or exhausted(self.engine.budget)):
                self.step()
        if self.sequences.lateness > 0:
            return Verdict.UNKNOWN
        starts = cython.declare(vector[cython.long])
        for place in self.sequences.places:
            starts.push_back(place.paths[BEFORE])
        self.problem.write(cython.address(starts), cython.address(self.numbers))
        return self.confirm("tabu-answers")

    def step(self) -> None:
        tasks: cython.long = self.shop.tasks.size()
        self.steps += 1
        tick(self.engine.budget, 100 + tasks)
        if self.steps % STEPS_PER_UNIT == 0:
            spend(self.engine.budget)
        self.list_moves()
        if self.moves.empty() or self.steps > max(self.last_gain, self.last_return) + STEPS_PER_RETURN:
            self.return_to_best()
        else:
            move = self.choose_move()
            self.ban_undoing(move)
            self.sequences.make(move)
        if self.sequences.lateness < self.least_lateness:
            self.best_order, self.least_lateness = self.sequences.order, self.sequences.lateness
            self.last_gain = self.steps
        self.has_given_up = self.steps > self.last_gain + PATIENCE * tasks * tasks

    def return_to_best(self) -> None:
        """With another length of bans. Short ones let the search circle, the more so on long machines."""
        self.sequences.follow(cython.address(self.best_order))
        self.last_return = self.steps
        self.tenure = 2 + self.shop.most_seats // 4
        self.tenure += random_below(cython.address(self.random), self.tenure * 2)

    def list_moves(self) -> None:
        """Those of a random longest path."""
        task: Event = NO_TASK
        ties: cython.int = 0
        for each in range(self.shop.tasks.size()):
            if (
                self.sequences.places[each].paths[BEFORE] == self.shop.tasks[each].margins[BEFORE]
                and lateness_of(self.sequences, each) == self.sequences.lateness
            ):
                ties += 1
                task = task if random_below(cython.address(self.random), ties) else each
        self.moves.clear()
        while task != NO_TASK:
            self.block.push_back(task)
            successor = self.critical_successor(task)
            if successor == NO_TASK or successor != self.sequences.places[task].neighbours[AFTER]:
                self.list_block()
                self.block.clear()
            task = successor

    def critical_successor(self, task: Event) -> Event:
        place = cython.address(self.sequences.places[task])
        successor: Event = NO_TASK
        ties: cython.int = 0
        if through(self.sequences, place.neighbours[AFTER], AFTER) == place.paths[AFTER]:
            successor, ties = place.neighbours[AFTER], 1
        for link in self.shop.links[2 * task + AFTER]:
            if through(self.sequences, link.task, AFTER) + link.lag == place.paths[AFTER]:
                ties += 1
                successor = successor if random_below(cython.address(self.random), ties) else link.task
        return successor

    def list_block(self) -> None:
        """A task goes to an end of the block, or one at an end goes inside."""
        last = self.block.size() - 1
        for inner in range(1, last + 1):
            self.offer(self.block[0], self.block[inner], AFTER)
            if inner > 1:
                self.offer(self.block[inner], self.block[0], BEFORE)
            if inner < last:
                self.offer(self.block[inner], self.block[last], AFTER)
            if inner < last - 1:
                self.offer(self.block[last], self.block[inner], BEFORE)
        tick(self.engine.budget, last * last)

    def offer(self, task: Event, anchor: Event, side: Side) -> None:
        if self.sequences.allows(Move(task, anchor, side)):
            self.moves.push_back(Move(task, anchor, side))

    def choose_move(self) -> Move:
        """The best that is not banned or promises a record, or else any."""
        best = self.moves[random_below(cython.address(self.random), self.moves.size())]
        least: cython.long = LONG_MAX
        ties: cython.int = 0
        for move in self.moves:
            lateness = self.sequences.estimate(move)
            if lateness <= least and (lateness < self.least_lateness or not self.is_banned(move)):
                ties = ties + 1 if lateness == least else 1
                least = lateness
                if not random_below(cython.address(self.random), ties):
                    best = move
        return best

    def is_banned(self, move: Move) -> cython.bint:
        other = move.task
        while other != move.anchor:
            other = self.sequences.places[other].neighbours[move.side]
            if self.ban_on(move.task, other, move.side)[0] > self.steps:
                return True
        return False

    def ban_undoing(self, move: Move) -> None:
        end = self.steps + self.tenure + random_below(cython.address(self.random), self.tenure + 1)
        other = move.task
        while other != move.anchor:
            other = self.sequences.places[other].neighbours[move.side]
            self.ban_on(other, move.task, move.side)[0] = end

    def ban_on(self, task: Event, other: Event, side: Side) -> cython.p_long:
        """Until which step the task may not go to that side of the other."""
        later: cython.long = task if side == AFTER else other
        earlier = other if side == AFTER else task
        return cython.address(self.bans[later * self.shop.most_seats + self.shop.tasks[earlier].seat])
