"""An order under which no deduced clause has more than a few variables, if the formula has one.

Variables are neighbours if they share a clause. Eliminating one makes neighbours of all of its own, just as
deduction may. Taking one of least degree each time finds a low tree width whatever the names, the order of
the assertions or the numbers are. The search then assigns the variables from the last eliminated to the
first.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import variable_of
from cython.cimports.farkas.solver.searches.gdpll.narrow_order import Pair
from cython.cimports.farkas.solver.searches.gdpll.snapshot import (
    Snapshot,
    Vertex,
    clause_count,
    column_of,
    column_vertex,
    is_unknown,
    term_count,
    term_of,
)
from cython.cimports.farkas.solver.support.budget import Budget, tick
from cython.cimports.farkas.solver.support.containers import reverse, sort, vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN
from cython.cimports.libc.limits import INT_MAX

MOST_NEIGHBOURS = cython.declare(cython.int, 10)
REMAINING = cython.declare(cython.int, INT_MAX)
TICKS_PER_PAIR = cython.declare(cython.long, 4)


def find_narrow_order(engine: Engine, theory: Arithmetic) -> object:
    """A `NarrowOrder`, or None."""
    engine.statistics.count("width-tests", 1)
    order = NarrowOrder(Snapshot(engine, theory), engine.budget)
    return order if order.find() else None


class NarrowOrder:
    def __init__(self, snapshot: Snapshot, budget: Budget) -> None:
        self.snapshot = snapshot
        self.budget = budget
        self.index = HashIndex()
        self.by_degree.resize(MOST_NEIGHBOURS + 1)

    def find(self) -> cython.bint:
        """Fills `vertices`, unless the formula is too wide."""
        for clause in range(clause_count(self.snapshot)):
            if not self.gather(clause):
                return False  # the cheap way to find out, ahead of any edge
        self.neighbours.resize(self.snapshot.variables + self.snapshot.columns)
        self.degrees.assign(self.neighbours.size(), 0)
        self.times.assign(self.neighbours.size(), REMAINING)
        for clause in range(clause_count(self.snapshot)):
            self.gather(clause)
            self.join_clique()
        unknowns: cython.int = 0
        for vertex in range(self.degrees.size()):
            if is_unknown(self.snapshot, vertex):
                unknowns += 1
                self.offer(vertex)
        degree: cython.int = 0
        while degree <= MOST_NEIGHBOURS:
            if self.by_degree[degree].empty():
                degree += 1
                continue
            vertex = self.by_degree[degree].back()  # the latest, so that a chain is eaten from its end
            self.by_degree[degree].pop_back()
            if self.times[vertex] == REMAINING and self.degrees[vertex] == degree:
                self.eliminate(vertex)
                degree = 0
        if self.eliminated.size() < unknowns:
            return False
        self.walk_tree()
        return True

    def gather(self, clause: cython.int) -> cython.bint:
        """Puts the clause's variables in `clique`, if they fit. Assumed propositions are as good as fixed."""
        self.clique.clear()
        for position in range(self.snapshot.starts[clause], self.snapshot.starts[clause + 1]):
            literal = self.snapshot.literals[position]
            column = column_of(self.snapshot, literal)
            if column != NO_COLUMN:
                for index in range(term_count(self.snapshot.theory.forms, column)):
                    term = term_of(self.snapshot.theory.forms, column, index)
                    self.admit(column_vertex(self.snapshot, term.column))
                    if self.clique.size() > MOST_NEIGHBOURS + 1:
                        break
            elif not self.snapshot.is_assumed[variable_of(literal)]:
                self.admit(variable_of(literal))
            if self.clique.size() > MOST_NEIGHBOURS + 1:
                return False
        return True

    def admit(self, vertex: Vertex) -> None:
        for member in self.clique:
            if member == vertex:
                return
        self.clique.push_back(vertex)

    def join_clique(self) -> None:
        for low in self.clique:
            for high in self.clique:
                if low >= high:
                    continue
                tick(self.budget, TICKS_PER_PAIR)
                hash = mix(mix(0, low), high)
                edge = first_candidate(self.index, hash)
                while edge >= 0 and (self.edges[edge].low != low or self.edges[edge].high != high):
                    edge = next_candidate(self.index, edge)
                if edge < 0:
                    self.index.add(hash)
                    self.edges.push_back(Pair(low, high))
                    self.neighbours[low].push_back(high)
                    self.neighbours[high].push_back(low)
                    self.degrees[low] += 1
                    self.degrees[high] += 1

    def offer(self, vertex: Vertex) -> None:
        if self.degrees[vertex] <= MOST_NEIGHBOURS:
            self.by_degree[self.degrees[vertex]].push_back(vertex)

    def eliminate(self, vertex: Vertex) -> None:
        self.times[vertex] = self.eliminated.size()
        self.eliminated.push_back(vertex)
        self.clique.clear()
        for neighbour in self.neighbours[vertex]:
            if self.times[neighbour] == REMAINING:
                self.clique.push_back(neighbour)
                self.degrees[neighbour] -= 1
        self.join_clique()
        for neighbour in self.clique:
            self.offer(neighbour)

    def walk_tree(self) -> None:
        """Lists the elimination tree in preorder, small branches first.

        So each variable is tested against its local constraints at once, before much is built on its value.
        """
        count = self.eliminated.size()  # also stands for a root above all trees
        parents = cython.declare(vector[cython.int])  # these three by time of elimination
        sizes = cython.declare(vector[cython.int])
        ends = cython.declare(vector[cython.int])
        keys = cython.declare(vector[cython.long])  # size in the high half, time in the low
        parents.assign(count, count)
        sizes.assign(count + 1, 1)
        for time in range(count):
            for neighbour in self.neighbours[self.eliminated[time]]:
                if time < self.times[neighbour] < parents[time]:
                    parents[time] = self.times[neighbour]
            sizes[parents[time]] += sizes[time]
            keys.push_back((cython.cast(cython.long, sizes[time]) << 32) + time)
        sort(keys.begin(), keys.end())
        reverse(keys.begin(), keys.end())
        ends.assign(count + 1, count)
        self.vertices.resize(count)
        for key in keys:
            time = cython.cast(cython.int, key)
            ends[time] = ends[parents[time]]
            ends[parents[time]] -= sizes[time]
            self.vertices[ends[parents[time]]] = self.eliminated[time]
