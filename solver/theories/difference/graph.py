"""Incremental Bellman-Ford (Cotton and Maler, "Fast and Flexible Difference Constraint Propagation").

The potentials solve the active edges. A new edge that they violate lowers its target, and whatever must
follow, largest drop first; if that reaches the edge's source, there is a negative cycle. Removing edges costs
nothing. Where repairs run long, as along a chain, raising the source may be the short way, and gets a try.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate
from cython.cimports.farkas.solver.support.budget import Budget, tick
from cython.cimports.farkas.solver.support.checks import CHECKED
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.difference.graph import NO_EDGE, Arc, Label, Vertex, slack_of

# The checked build raises on small graphs too, for the tests.
LONG_REPAIR = cython.declare(cython.long, 2 if CHECKED else 1000)  # vertices
RAISING_SHARE = cython.declare(cython.long, 1 if CHECKED else 32)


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
        self.last_incoming.resize(vertices, NO_EDGE)
        self.potentials.resize(vertices, Z.of(0))
        self.drops.resize(vertices, Z.of(0))
        self.parents.resize(vertices, NO_LITERAL)

    def activate(self, literal: Literal, cycle: cython.pointer[vector[Literal]]) -> cython.bint:
        """Adds the literal's edge, or returns False with the negated literals of a negative cycle."""
        edge = self.edges[literal]
        if Z.sign(slack_of(self, literal)) < 0:
            if self.last_incoming[edge.source] == NO_EDGE:  # nothing holds it down
                self.potentials[edge.source] = Z.subtract(self.potentials[edge.target], edge.weight)
            elif not self.repair(literal, cycle):
                return False
        self.earlier_incoming.push_back(self.last_incoming[edge.target])
        self.last_incoming[edge.target] = self.active.size()
        self.outgoing[edge.source].push_back(Arc(edge.target, literal, edge.weight))
        self.active.push_back(literal)
        return True

    def backtrack(self, size: cython.int) -> None:
        while self.active.size() > size:
            self.outgoing[self.edges[self.active.back()].source].pop_back()
            self.last_incoming[self.edges[self.active.back()].target] = self.earlier_incoming.back()
            self.earlier_incoming.pop_back()
            self.active.pop_back()

    def repair(self, literal: Literal, cycle: cython.pointer[vector[Literal]]) -> cython.bint:
        if self.usual_reach > LONG_REPAIR and self.spread(literal, True, self.usual_reach // RAISING_SHARE):
            return self.settle(literal, True, cycle)
        self.spread(literal, False, self.potentials.size())
        self.usual_reach = max(self.usual_reach - self.usual_reach // 16, self.moved.size())
        return self.settle(literal, False, cycle)

    def spread(self, literal: Literal, raises: cython.bint, most_moved: cython.long) -> cython.bint:
        """Finds the `drops` that one end of the edge causes, up to the other end. False if too many."""
        edge = self.edges[literal]
        goal = edge.target if raises else edge.source
        self.note_drop(edge.source if raises else edge.target, slack_of(self, literal), literal)
        while (
            not self.frontier.heap.empty() and Z.is_zero(self.drops[goal]) and self.moved.size() <= most_moved
        ):
            label = self.frontier.pop()
            if not Z.equal(label.distance, self.drops[label.vertex]):
                continue
            if raises:
                place = self.last_incoming[label.vertex]
                while place != NO_EDGE:
                    incoming = self.active[place]
                    drop = Z.add(label.distance, slack_of(self, incoming))
                    self.note_drop(self.edges[incoming].source, drop, incoming)
                    place = self.earlier_incoming[place]
                    tick(self.budget, 2)
            else:
                potential = Z.add(self.potentials[label.vertex], label.distance)
                tick(self.budget, 2 + self.outgoing[label.vertex].size() // 2)
                for arc in self.outgoing[label.vertex]:
                    drop = Z.subtract(Z.add(potential, arc.weight), self.potentials[arc.neighbour])
                    self.note_drop(arc.neighbour, drop, arc.literal)
        self.frontier.heap.clear()
        if self.moved.size() <= most_moved:
            return True
        for vertex in self.moved:
            self.drops[vertex] = Z.of(0)
        self.moved.clear()
        return False

    def settle(
        self, literal: Literal, raises: cython.bint, cycle: cython.pointer[vector[Literal]]
    ) -> cython.bint:
        """Applies the drops, upwards if it `raises`, unless they have come full circle."""
        goal = self.edges[literal].target if raises else self.edges[literal].source
        consistent = Z.is_zero(self.drops[goal])
        if not consistent:
            step = self.parents[goal]
            while step != literal:
                cycle.push_back(negate(step))
                step = self.parents[self.edges[step].target if raises else self.edges[step].source]
            cycle.push_back(negate(literal))
        for vertex in self.moved:
            if consistent:
                shift = Z.negate(self.drops[vertex]) if raises else self.drops[vertex]
                self.potentials[vertex] = Z.add(self.potentials[vertex], shift)
            self.drops[vertex] = Z.of(0)
        self.moved.clear()
        return consistent

    def note_drop(self, vertex: Vertex, drop: Integer, parent: Literal) -> None:
        if Z.less(drop, self.drops[vertex]):
            if Z.is_zero(self.drops[vertex]):
                self.moved.push_back(vertex)
            self.drops[vertex] = drop
            self.parents[vertex] = parent
            self.frontier.push(vertex, drop)

    def mark_numbers(self) -> cython.long:
        for edge in self.edges:
            Z.mark(edge.weight)
        for potential in self.potentials:
            Z.mark(potential)
        return self.edges.size() + self.potentials.size()
