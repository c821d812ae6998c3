"""All shortest paths, kept up to date edge by edge, for graphs that are small and dense.

It finds every atom that the active edges imply. Distances are machine words: it is chosen only
where no path can be longer than LONGEST_PATH.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.difference.graph import ConstraintGraph, Vertex
from cython.cimports.farkas.solver.theories.difference.matrix import (
    UNREACHABLE,
    Change,
    Reach,
    length_of,
    literal_of,
    pair_of,
)


class DistanceMatrix:
    def __init__(self, graph: ConstraintGraph) -> None:
        self.graph = graph

    def index_edges(self, literals: cython.pointer[vector[Literal]]) -> None:
        """Starts with no edge active. Among parallel edges, `literals` has the heavier first."""
        self.size = self.graph.potentials.size()
        self.changes.clear()
        self.change_starts.clear()
        self.implied.clear()
        self.cells.assign(self.size * self.size, pair_of(UNREACHABLE, 0))
        for vertex in range(self.size):
            self.cells[vertex * self.size + vertex] = pair_of(0, 0)
        self.watcher_starts.assign(self.cells.size() + 2, 0)
        for literal in literals[0]:
            edge = self.graph.edges[literal]
            self.watcher_starts[edge.source * self.size + edge.target + 2] += 1
        for index in range(2, self.watcher_starts.size()):
            self.watcher_starts[index] += self.watcher_starts[index - 1]
        self.watchers.resize(literals.size())
        for literal in literals[0]:
            edge = self.graph.edges[literal]
            slot = cython.address(self.watcher_starts[edge.source * self.size + edge.target + 1])
            self.watchers[slot[0]] = pair_of(Z.small_value(edge.weight), literal)
            slot[0] += 1

    def entails(self, literal: Literal) -> cython.bint:
        edge = self.graph.edges[literal]
        return length_of(self.cells[edge.source * self.size + edge.target]) <= Z.small_value(edge.weight)

    def add(self, literal: Literal) -> None:
        """Takes an edge that closes no negative cycle, and notes in `implied` what follows."""
        self.change_starts.push_back(self.changes.size())
        edge = self.graph.edges[literal]
        weight: cython.long = Z.small_value(edge.weight)
        size = self.size
        cells = self.cells.data()

        # A shortened path starts now nearer to the edge's target, and ends now nearer to its source.
        self.targets.clear()
        for vertex in range(size):
            onward = length_of(cells[edge.target * size + vertex])
            if onward != UNREACHABLE and weight + onward < length_of(cells[edge.source * size + vertex]):
                self.targets.push_back(Reach(vertex, onward))
        for source in range(size):
            row = source * size
            approach = length_of(cells[row + edge.source])
            if approach == UNREACHABLE or approach + weight >= length_of(cells[row + edge.target]):
                continue
            approach += weight
            for target in self.targets:
                index = row + target.vertex
                distance = approach + target.distance
                old = cells[index]
                if distance >= length_of(old):
                    continue
                self.changes.push_back(Change(index, old))
                cells[index] = pair_of(distance, literal)
                tightest: Literal = NO_LITERAL
                for position in range(self.watcher_starts[index], self.watcher_starts[index + 1]):
                    if length_of(self.watchers[position]) < distance:
                        break
                    tightest = literal_of(self.watchers[position])
                if tightest != NO_LITERAL:
                    self.implied.push_back(tightest)
        tick(self.graph.budget, size // 2 + 2 * (self.changes.size() - self.change_starts.back()))

    def backtrack(self, edges: cython.int) -> None:
        self.implied.clear()
        if edges < self.change_starts.size():
            for position in range(self.changes.size() - 1, self.change_starts[edges] - 1, -1):
                self.cells[self.changes[position].index] = self.changes[position].old
            self.changes.resize(self.change_starts[edges])
            self.change_starts.resize(edges)

    def append_path(self, source: Vertex, target: Vertex, negated: cython.pointer[vector[Literal]]) -> None:
        self.segments.assign(1, target)
        while not self.segments.empty():
            if source == self.segments.back():
                self.segments.pop_back()
                if not self.segments.empty():
                    source = self.segments.back()
                    self.segments.pop_back()
                continue
            via = literal_of(self.cells[source * self.size + self.segments.back()])
            negated.push_back(negate(via))
            self.segments.push_back(self.graph.edges[via].target)
            self.segments.push_back(self.graph.edges[via].source)
