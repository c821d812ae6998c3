"""Incremental Bellman-Ford (Cotton and Maler, "Fast and Flexible Difference Constraint Propagation").

The potentials solve the active edges. A new edge that they violate lowers its target, and whatever must
follow, largest drop first; if that reaches the edge's source, there is a negative cycle. Removing edges costs
nothing.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate
from cython.cimports.farkas.solver.support.budget import Budget, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.difference.graph import Arc, Label, Vertex, slack_of


class Frontier:
    """A binary min-heap. A vertex whose distance improves is pushed again."""

    def push(self, vertex: Vertex, distance: Integer) -> None:
        position = self.heap.size()
        self.heap.push_back(Label(distance, vertex))
        while position > 0 and Z.less(distance, self.heap[(position - 1) // 2].distance):
            self.heap[position] = self.heap[(position - 1) // 2]
            position = (position - 1) // 2
        self.heap[position] = Label(distance, vertex)

    def pop(self) -> Label:
        least, last = self.heap[0], self.heap.back()
        position: cython.int = 0
        size = self.heap.size() - 1
        while 2 * position + 1 < size:
            child: cython.int = 2 * position + 1
            child += Z.less(self.heap[child + 1].distance, self.heap[child].distance)
            if not Z.less(self.heap[child].distance, last.distance):
                break
            self.heap[position] = self.heap[child]
            position = child
        self.heap[position] = last
        self.heap.pop_back()
        return least


class ConstraintGraph:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.frontier = Frontier()

    def resize(self, vertices: cython.int) -> None:
        self.outgoing.resize(vertices)
        self.in_degrees.resize(vertices, 0)
        self.potentials.resize(vertices, Z.of(0))
        self.drops.resize(vertices, Z.of(0))
        self.parents.resize(vertices, NO_LITERAL)

    def activate(self, literal: Literal, cycle: cython.pointer[vector[Literal]]) -> cython.bint:
        """Adds the literal's edge, or returns False with the negated literals of a negative cycle."""
        edge = self.edges[literal]
        if Z.sign(slack_of(self, literal)) < 0:
            if self.in_degrees[edge.source] == 0:  # nothing holds it down
                self.potentials[edge.source] = Z.subtract(self.potentials[edge.target], edge.weight)
            elif not self.repair(literal, cycle):
                return False
        self.in_degrees[edge.target] += 1
        self.outgoing[edge.source].push_back(Arc(edge.target, literal, edge.weight))
        self.active.push_back(literal)
        return True

    def backtrack(self, size: cython.int) -> None:
        while self.active.size() > size:
            self.outgoing[self.edges[self.active.back()].source].pop_back()
            self.in_degrees[self.edges[self.active.back()].target] -= 1
            self.active.pop_back()

    def repair(self, literal: Literal, cycle: cython.pointer[vector[Literal]]) -> cython.bint:
        source = self.edges[literal].source
        self.lower(self.edges[literal].target, slack_of(self, literal), literal)
        while not self.frontier.heap.empty() and Z.is_zero(self.drops[source]):
            label = self.frontier.pop()
            if not Z.equal(label.distance, self.drops[label.vertex]):
                continue
            potential = Z.add(self.potentials[label.vertex], label.distance)
            tick(self.budget, 2 + self.outgoing[label.vertex].size() // 2)
            for arc in self.outgoing[label.vertex]:
                drop = Z.subtract(Z.add(potential, arc.weight), self.potentials[arc.neighbour])
                if Z.less(drop, self.drops[arc.neighbour]):
                    self.lower(arc.neighbour, drop, arc.literal)
        self.frontier.heap.clear()

        consistent = Z.is_zero(self.drops[source])
        if not consistent:
            step = self.parents[source]
            while step != literal:
                cycle.push_back(negate(step))
                step = self.parents[self.edges[step].source]
            cycle.push_back(negate(literal))
        for vertex in self.lowered:
            if consistent:
                self.potentials[vertex] = Z.add(self.potentials[vertex], self.drops[vertex])
            self.drops[vertex] = Z.of(0)
        self.lowered.clear()
        return consistent

    def lower(self, vertex: Vertex, drop: Integer, parent: Literal) -> None:
        if Z.is_zero(self.drops[vertex]):
            self.lowered.push_back(vertex)
        self.drops[vertex] = drop
        self.parents[vertex] = parent
        self.frontier.push(vertex, drop)

    def mark_numbers(self) -> cython.long:
        for edge in self.edges:
            Z.mark(edge.weight)
        for potential in self.potentials:
            Z.mark(potential)
        return self.edges.size() + self.potentials.size()
