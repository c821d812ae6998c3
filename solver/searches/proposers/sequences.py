"""An order of the tasks on each machine, and the longest paths that it makes.

With every task at its earliest start, all clauses hold. The windows do too once the lateness is not positive.
"""

import cython
from cython.cimports.farkas.solver.searches.proposers.precedences import Event
from cython.cimports.farkas.solver.searches.proposers.sequences import Move, lateness_of, through
from cython.cimports.farkas.solver.searches.proposers.shop import AFTER, BEFORE, NO_TASK, Shop, Side
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.libc.limits import LONG_MIN


class Sequences:
    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.places.resize(shop.tasks.size())
        self.is_dragged.assign(shop.tasks.size(), False)
        self.follow(cython.address(shop.order))

    def follow(self, order: cython.pointer[vector[Event]]) -> None:
        """Each machine takes its tasks in this order, which the links allow."""
        self.order = order[0]
        last = cython.declare(vector[Event])
        last.assign(order.size(), NO_TASK)
        for rank in range(order.size()):
            task = self.order[rank]
            self.places[task].rank, self.places[task].duration = rank, self.shop.tasks[task].duration
            self.join(task, last[self.shop.tasks[task].machine], BEFORE)
            self.join(task, NO_TASK, AFTER)
            last[self.shop.tasks[task].machine] = task
        self.measure(0, order.size() - 1)

    def allows(self, move: Move) -> cython.bint:
        """Whether it surely closes no cycle: a task that leads to the anchor has the longer path."""
        limit = through(self, move.anchor, move.side)
        for link in self.shop.links[2 * move.task + move.side]:
            if link.task == move.anchor or self.places[link.task].paths[move.side] >= limit:
                return False
        return True

    def estimate(self, move: Move) -> cython.long:
        """The lateness of the tasks that it shifts, if no other path changed (Balas and Vazacopoulos)."""
        ahead, behind = move.side, 1 - move.side
        path = through(self, self.places[move.task].neighbours[behind], behind)
        self.starts.clear()
        task = move.task
        while task != move.anchor:
            task = self.places[task].neighbours[ahead]
            path = max(path, self.places[task].linked[behind])
            self.starts.push_back(path)
            path += self.places[task].duration

        mover = cython.address(self.places[move.task])
        rest = max(mover.linked[ahead], through(self, self.places[task].neighbours[ahead], ahead))
        rest += mover.duration
        lateness = max(path, mover.linked[behind]) + rest
        for position in range(self.starts.size() - 1, -1, -1):
            rest = max(rest, self.places[task].linked[ahead]) + self.places[task].duration
            lateness = max(lateness, self.starts[position] + rest)
            task = self.places[task].neighbours[behind]
        return lateness

    def make(self, move: Move) -> None:
        mover = self.places[move.task]
        anchor_rank = self.places[move.anchor].rank
        self.join(mover.neighbours[move.side], mover.neighbours[1 - move.side], 1 - move.side)
        self.join(move.task, self.places[move.anchor].neighbours[move.side], move.side)
        self.join(move.anchor, move.task, move.side)
        self.reorder(move)
        self.measure(min(mover.rank, anchor_rank), max(mover.rank, anchor_rank))

    def join(self, task: Event, neighbour: Event, side: Side) -> None:
        self.places[task].neighbours[side] = neighbour
        if neighbour != NO_TASK:
            self.places[neighbour].neighbours[1 - side] = task

    def reorder(self, move: Move) -> None:
        """The task drags all that depends on it past the anchor."""
        step: cython.int = 1 if move.side == AFTER else -1
        free = rank = self.places[move.task].rank
        end = self.places[move.anchor].rank + step
        while rank != end:
            task = self.order[rank]
            neighbour = self.places[task].neighbours[1 - move.side]
            follows: cython.bint = task == move.task or (neighbour != NO_TASK and self.is_dragged[neighbour])
            for link in self.shop.links[2 * task + 1 - move.side]:
                follows |= self.is_dragged[link.task]
            if follows:
                self.is_dragged[task] = True
                self.dragged.push_back(task)
            else:
                self.order[free], self.places[task].rank = task, free
                free += step
            rank += step
        for task in self.dragged:
            self.is_dragged[task] = False
            self.order[free], self.places[task].rank = task, free
            free += step
        self.dragged.clear()

    def measure(self, first: cython.int, last: cython.int) -> None:
        """After the order has changed between these ranks."""
        for rank in range(first, self.order.size()):
            self.update(self.order[rank], BEFORE)
        for rank in range(last, -1, -1):
            self.update(self.order[rank], AFTER)
        lateness: cython.long = LONG_MIN
        for task in range(self.places.size()):
            lateness = max(lateness, lateness_of(self, task))
        self.lateness = lateness

    def update(self, task: Event, side: Side) -> None:
        path = self.shop.tasks[task].margins[side]
        for link in self.shop.links[2 * task + side]:
            path = max(path, self.places[link.task].paths[side] + self.places[link.task].duration + link.lag)
        place = cython.address(self.places[task])
        place.linked[side] = path
        place.paths[side] = max(path, through(self, place.neighbours[side], side))
