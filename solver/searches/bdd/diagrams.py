"""Reduced ordered binary decision diagrams (Bryant; Kroening and Strichman, Decision Procedures, 2.3).

The unique table keeps them reduced, so equal functions are equal numbers. The computed table remembers recent
results. An operation that the budget cuts short returns a meaningless diagram.
"""

import cython
from cython.cimports.farkas.solver.searches.bdd.diagrams import (
    NO_DIAGRAM,
    NO_RANK,
    ONE,
    ZERO,
    Branching,
    Computed,
    Diagram,
    Operation,
    Rank,
    Task,
    cofactor,
    entry_for,
    hash_of,
    rank_of,
)
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, next_candidate
from cython.cimports.libc.limits import INT_MAX

FIRST_TABLE_SIZE = cython.declare(cython.int, 1 << 8)
FIRST_COLLECTION = cython.declare(cython.int, 1 << 16)  # nodes
STEPS_PER_UNIT = cython.declare(cython.long, 1024)  # of the resource limit
TICKS_PER_STEP = cython.declare(cython.long, 8)


class Diagrams:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.unique = HashIndex()
        for terminal in range(2):
            self.nodes.push_back(Branching(NO_RANK, terminal, terminal))
            self.unique.add(0)
        self.forget_computed(FIRST_TABLE_SIZE)
        self.collect_at = FIRST_COLLECTION

    def node(self, rank: Rank, low: Diagram, high: Diagram) -> Diagram:
        """If the variable then `high` else `low`, both of lower rank."""
        if low == high:
            return low
        hash = hash_of(rank, low, high)
        candidate = first_candidate(self.unique, hash)
        while candidate != NO_DIAGRAM:
            known = self.nodes[candidate]
            if known.rank == rank and known.low == low and known.high == high:
                return candidate
            candidate = next_candidate(self.unique, candidate)
        self.created += 1
        self.nodes.push_back(Branching(rank, low, high))
        if self.nodes.size() > 2 * self.computed.size():
            self.forget_computed(2 * self.computed.size())
        return self.unique.add(hash)

    def apply(self, operation: Operation, first: Diagram, second: Diagram) -> Diagram:
        """AND or OR, by Shannon expansion on the highest variable."""
        self.applications += 1
        self.results.assign(1, ONE)
        task = Task(first, second, NO_RANK)
        self.tasks.assign(1, task)
        while self.take_task(cython.address(task)):
            if task.rank != NO_RANK:
                self.join(operation, task)
                continue
            first, second = min(task.first, task.second), max(task.first, task.second)
            task = Task(first, second, max(rank_of(self, first), rank_of(self, second)))
            if first <= ONE or first == second:
                is_decided: cython.bint = first == cython.cast(Diagram, operation)
                self.results.push_back(first if is_decided else second)
            elif (known := self.recall(operation, task)) != NO_DIAGRAM:
                self.results.push_back(known)
            else:
                self.tasks.push_back(task)
                for value in range(1, -1, -1):
                    self.tasks.push_back(
                        Task(
                            cofactor(self, first, task.rank, value),
                            cofactor(self, second, task.rank, value),
                            NO_RANK,
                        )
                    )
        return self.results.back()

    def restrict(
        self,
        diagram: Diagram,
        values: cython.pointer[vector[cython.schar]],
        used: cython.pointer[vector[Rank]],
    ) -> Diagram:
        """Sets the variables whose `values` are 1 or -1, and appends those that it met to `used`."""
        self.restrictions += 1
        call: cython.int = self.restrictions & INT_MAX  # stands for the values in the computed table
        if call == 0:
            self.forget_computed(self.computed.size())
        self.results.assign(1, ONE)
        task = Task(diagram, call, NO_RANK)
        self.tasks.assign(1, task)
        while self.take_task(cython.address(task)):
            root = self.nodes[task.first]
            if task.rank != NO_RANK:
                self.join(Operation.RESTRICT, task)
            elif root.rank == NO_RANK:
                self.results.push_back(task.first)
            elif values[0][root.rank] != 0:
                if used.empty() or used.back() != root.rank:
                    used.push_back(root.rank)
                self.tasks.push_back(Task(root.high if values[0][root.rank] > 0 else root.low, call, NO_RANK))
            elif (known := self.recall(Operation.RESTRICT, task)) != NO_DIAGRAM:
                self.results.push_back(known)
            else:
                self.tasks.push_back(Task(task.first, call, root.rank))
                self.tasks.push_back(Task(root.high, call, NO_RANK))
                self.tasks.push_back(Task(root.low, call, NO_RANK))
        return self.results.back()

    def take_task(self, task: cython.pointer[Task]) -> cython.bint:
        if self.tasks.empty() or exhausted(self.budget):
            return False
        self.steps += 1
        if self.steps % STEPS_PER_UNIT == 0:
            spend(self.budget)
            tick(self.budget, TICKS_PER_STEP * STEPS_PER_UNIT)
        task[0] = self.tasks.back()
        self.tasks.pop_back()
        return True

    def join(self, operation: Operation, task: Task) -> None:
        """Replaces the last two results by their parent."""
        high = self.results.back()
        self.results.pop_back()
        result = self.node(task.rank, self.results.back(), high)
        self.results[self.results.size() - 1] = result
        entry_for(self, operation, task)[0] = Computed(operation, task.first, task.second, result)

    def recall(self, operation: Operation, task: Task) -> Diagram:
        entry = entry_for(self, operation, task)
        if entry.operation == operation and entry.first == task.first and entry.second == task.second:
            return entry.result
        return NO_DIAGRAM

    def forget_computed(self, size: cython.int) -> None:
        self.computed.assign(size, Computed(Operation.AND, ZERO, ZERO, ZERO))

    def collect(self, roots: cython.pointer[vector[Diagram]]) -> None:
        """Drops the nodes that the roots do not reach, and renumbers the others."""
        self.collections += 1
        moved = cython.declare(vector[Diagram])
        moved.assign(self.nodes.size(), NO_DIAGRAM)
        for root in roots[0]:
            moved[root] = root
        for old in range(self.nodes.size() - 1, ONE, -1):
            if moved[old] != NO_DIAGRAM:
                moved[self.nodes[old].low] = self.nodes[old].low
                moved[self.nodes[old].high] = self.nodes[old].high

        self.unique.truncate(ONE + 1)
        for old in range(ONE + 1, self.nodes.size()):
            if exhausted(self.budget):
                return
            if moved[old] != NO_DIAGRAM:
                kept = Branching(
                    self.nodes[old].rank, moved[self.nodes[old].low], moved[self.nodes[old].high]
                )
                moved[old] = self.unique.add(hash_of(kept.rank, kept.low, kept.high))
                self.nodes[moved[old]] = kept
        self.nodes.resize(self.unique.links.size())
        for position in range(roots.size()):
            roots[0][position] = moved[roots[0][position]]
        self.forget_computed(self.computed.size())
        self.collect_at = max(FIRST_COLLECTION, 3 * min(self.nodes.size(), INT_MAX // 3))
