"""The engine's clauses over the variables that level 0 leaves open, and an order for those variables.

The assumptions come first. The rest is maximum cardinality search (Tarjan and Yannakakis): next is the
variable with the most neighbours among those before it, which keeps the variables of a bucket few.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import BINARY, ClauseRef, clause_after, clause_at, literals_of
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import Literal, Variable, positive, variable_of
from cython.cimports.farkas.solver.sat.trail import is_open, is_true
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap
from cython.cimports.libc.limits import INT_MAX

PLACED = cython.declare(cython.int, -1)
MOST_COUNTED = cython.declare(
    cython.int, 8
)  # neighbours in one clause, or a long one would take quadratic time


class Skeleton:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.read_clauses()
        self.choose_order()

    def read_clauses(self) -> None:
        self.starts.push_back(0)
        self.occurrences.resize(self.engine.trail.owners.size())
        pair = cython.declare(Literal[2])
        for literal in range(self.engine.clauses.watches.size()):
            for watch in self.engine.clauses.watches[literal]:
                if watch.clause == BINARY and literal < watch.blocker:
                    pair[0], pair[1] = literal, watch.blocker
                    self.add(pair, 2)
        reference: ClauseRef = 0
        while reference < self.engine.clauses.arena.size():
            clause = clause_at(self.engine.clauses, reference)
            self.add(literals_of(clause), clause.size)
            reference = clause_after(self.engine.clauses, reference)

    def add(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        for position in range(size):
            if is_true(self.engine.trail, literals[position]):
                return
        for position in range(size):
            if is_open(self.engine.trail, literals[position]):
                self.literals.push_back(literals[position])
                self.occurrences[variable_of(literals[position])].push_back(self.starts.size() - 1)
        self.starts.push_back(self.literals.size())

    def choose_order(self) -> None:
        self.placed.assign(self.starts.size(), 0)
        for variable in range(self.occurrences.size()):
            self.scores.push_back(0 if is_open(self.engine.trail, positive(variable)) else PLACED)
            if self.scores[variable] != PLACED:
                self.enqueue(variable)
        for assumption in self.engine.assumptions:
            self.place(variable_of(assumption), False)  # it will be restricted away
        while not self.queue.empty() and not exhausted(self.engine.budget):
            pop_heap(self.queue.begin(), self.queue.end())
            best: Variable = INT_MAX - (self.queue.back() & INT_MAX)
            self.queue.pop_back()
            self.place(best, True)

    def place(self, variable: Variable, attracts: cython.bint) -> None:
        if self.scores[variable] == PLACED:
            return
        self.scores[variable] = PLACED
        self.order.push_back(variable)
        if not attracts:
            return
        for clause in self.occurrences[variable]:
            self.placed[clause] += 1
            if self.placed[clause] > MOST_COUNTED:
                continue
            for position in range(self.starts[clause], self.starts[clause + 1]):
                neighbour = variable_of(self.literals[position])
                if self.scores[neighbour] != PLACED:
                    self.scores[neighbour] += 1
                    self.enqueue(neighbour)

    def enqueue(self, variable: Variable) -> None:
        """Ties go to the oldest variable."""
        self.queue.push_back(cython.cast(cython.long, self.scores[variable]) << 32 | (INT_MAX - variable))
        push_heap(self.queue.begin(), self.queue.end())
