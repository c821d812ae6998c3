"""Difference logic as a theory: the literal x - y <= c is an edge from y to x.

Weights are whole. Over the reals they are scaled to clear denominators, and then by more than the number of
vertices, so that "minus one" can stand for δ: no simple cycle has enough strict edges to add up to a unit.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, Variable, negate, positive
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, is_open, reason_of
from cython.cimports.farkas.solver.settings import ArithmeticSettings
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.random import random_below
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic, bound_of
from cython.cimports.farkas.solver.theories.difference.graph import (
    NO_EDGE,
    ConstraintGraph,
    Edge,
    Vertex,
    slack_of,
)
from cython.cimports.farkas.solver.theories.difference.matrix import LITERAL_BITS, DistanceMatrix
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column, is_slack, monomial_of

LARGEST_NEIGHBOURHOOD = cython.declare(cython.int, 100)
LONGEST_USUAL_PATH = cython.declare(cython.long, 1 << 29)
ORIGIN = cython.declare(Vertex, 0)  # x <= c is x - origin <= c


class DifferenceTheory(Arithmetic):
    def __init__(
        self, scale: int, settings: ArithmeticSettings, budget: Budget, statistics: Statistics
    ) -> None:
        super().__init__()
        self.scale = Z.from_python(scale)
        self.settings = settings
        self.statistics = statistics
        self.random = settings.random_seed
        self.graph = ConstraintGraph(budget)
        self.graph.resize(1)
        self.matrix = DistanceMatrix(self.graph)

    def admit_columns(self) -> None:
        count = self.graph.potentials.size()
        for column in range(self.vertices.size(), self.forms.definitions.size()):
            self.vertices.push_back(count)
            count += not is_slack(self.forms, column)
        self.graph.resize(count)
        self.leaving.resize(count)

    def on_new_atom(self, variable: Variable) -> None:
        self.admit_columns()
        self.is_dense = False
        atom = self.atoms[variable]
        source, target = ORIGIN, self.vertices[atom.column]
        if is_slack(self.forms, atom.column):
            target = self.vertices[monomial_of(self.forms, atom.column, 0).column]
            source = self.vertices[monomial_of(self.forms, atom.column, 1).column]
        upper = self.scaled(bound_of(self, positive(variable)))
        lower = self.scaled(bound_of(self, negate(positive(variable))))
        self.graph.edges.resize(positive(variable))
        self.graph.edges.push_back(Edge(source, target, upper))
        self.graph.edges.push_back(Edge(target, source, Z.negate(lower)))
        self.leaving[source].push_back(positive(variable))
        self.leaving[target].push_back(negate(positive(variable)))

    def scaled(self, bound: DeltaRational) -> Integer:
        return Z.add(Q.multiply(bound.real, Q.whole(self.scale)).numerator, bound.delta.numerator)

    def use_matrix(self) -> cython.bint:
        """Turns on complete propagation until the next new atom, if the weights are small. At level 0."""
        self.suits_matrix = True
        return self.fill_matrix(LONGEST_USUAL_PATH)

    def fill_matrix(self, longest_path: cython.long) -> cython.bint:
        if self.trail.values.size() >> LITERAL_BITS:
            return False
        self.admit_columns()
        literals = cython.declare(vector[Literal])
        heaviest = Z.of(longest_path // self.graph.potentials.size())
        for column in range(self.ladders.size()):
            for rung in range(self.ladders[column].size()):
                literals.push_back(negate(positive(self.ladders[column][rung])))
                literals.push_back(positive(self.ladders[column][self.ladders[column].size() - 1 - rung]))
                if not Z.less(Z.absolute(self.graph.edges[literals.back()].weight), heaviest):
                    return False
        self.matrix.index_edges(cython.address(literals))
        for literal in self.graph.active:
            self.matrix.add(literal)
        self.is_dense = True
        return True

    def assert_literal(self, literal: Literal) -> cython.bint:
        if reason_of(self.trail, literal) == BY_THEORY or (self.is_dense and self.matrix.entails(literal)):
            return True
        self.statistics.edges += 1
        if self.is_dense and self.matrix.entails(negate(literal)):
            self.conflict.push_back(negate(literal))
            self.matrix.append_path(
                self.graph.edges[literal].target, self.graph.edges[literal].source, self.conflict
            )
            return False
        if not self.graph.activate(literal, self.conflict):
            return False
        if self.is_dense:
            self.matrix.add(literal)
        return True

    def propagate(self) -> None:
        collect_garbage()
        if self.is_dense:
            for literal in self.matrix.implied:
                if is_open(self.trail, literal):
                    self.antecedents.clear()
                    edge = self.graph.edges[literal]
                    self.matrix.append_path(edge.source, edge.target, cython.address(self.antecedents))
                    self.imply(literal, cython.address(self.antecedents))
                    self.statistics.theory_propagations += 1
            self.matrix.implied.clear()
        elif self.settings.theory_propagation:
            for index in range(self.propagated, self.graph.active.size()):
                self.propagate_from(self.graph.active[index])
        self.propagated = self.graph.active.size()

    def propagate_from(self, literal: Literal) -> None:
        """Implies the atoms that close a triangle with this edge and one that follows it."""
        first = self.graph.edges[literal]
        if (
            self.graph.outgoing[first.target].size() + self.leaving[first.source].size()
            > LARGEST_NEIGHBOURHOOD
        ):
            return
        self.best_arcs.resize(self.graph.potentials.size(), NO_LITERAL)
        for arc in self.graph.outgoing[first.target]:
            best = self.best_arcs[arc.neighbour]
            if best == NO_LITERAL or Z.less(arc.weight, self.graph.edges[best].weight):
                self.best_arcs[arc.neighbour] = arc.literal
        for candidate in self.leaving[first.source]:
            if not is_open(self.trail, candidate):
                continue
            shortcut = self.graph.edges[candidate]
            second = self.best_arcs[shortcut.target]
            if second == NO_LITERAL or Z.less(
                shortcut.weight, Z.add(first.weight, self.graph.edges[second].weight)
            ):
                continue
            self.antecedents.assign(1, negate(literal))
            self.antecedents.push_back(negate(second))
            self.imply(candidate, cython.address(self.antecedents))
            self.statistics.theory_propagations += 1
        for arc in self.graph.outgoing[first.target]:
            self.best_arcs[arc.neighbour] = NO_LITERAL

    def preferred(self, saved: Literal) -> Literal:
        return saved if Z.sign(slack_of(self.graph, saved)) >= 0 else negate(saved)

    def checkpoint(self) -> cython.int:
        return self.graph.active.size()

    def backtrack(self, checkpoint: cython.int) -> None:
        self.graph.backtrack(checkpoint)
        self.matrix.backtrack(checkpoint)
        self.propagated = min(self.propagated, checkpoint)
        self.drop_stale_explanations()

    def push_scope(self) -> None:
        self.admit_columns()
        self.scope_vertices.push_back(self.graph.potentials.size())
        Arithmetic.push_scope(self)

    def pop_scope(self) -> None:
        for variable in range(self.atoms.size() - 1, self.scopes.back().variables - 1, -1):
            if self.atoms[variable].column != NO_COLUMN:
                self.is_dense = False
                self.leaving[self.graph.edges[positive(variable)].source].pop_back()
                self.leaving[self.graph.edges[positive(variable)].target].pop_back()
        Arithmetic.pop_scope(self)
        self.graph.edges.resize(positive(self.atoms.size()))
        self.graph.resize(self.scope_vertices.back())
        self.leaving.resize(self.scope_vertices.back())
        self.scope_vertices.pop_back()
        self.vertices.resize(self.forms.definitions.size())

    def nudge(self, variable: Column, reach: cython.int) -> cython.bint:
        """Raises a vertex that nothing holds down, or lowers one as far as its edges allow."""
        vertex = self.vertices[variable]
        room = Z.of(reach)
        is_raised: cython.bint = self.graph.last_incoming[vertex] == NO_EDGE
        for position in range(0 if is_raised else self.graph.outgoing[vertex].size()):
            slack = slack_of(self.graph, self.graph.outgoing[vertex][position].literal)
            room = slack if Z.less(slack, room) else room
        if Z.is_zero(room):
            return False
        step: cython.int = 1 + random_below(cython.address(self.random), Z.small_value(room))
        self.graph.potentials[vertex] = Z.add(
            self.graph.potentials[vertex], Z.of(step if is_raised else -step)
        )
        return True

    def fix_model(self) -> None:
        self.admit_columns()

    def model_value(self, variable: Column) -> Rational:
        potentials = self.graph.potentials.data()
        return Q.fraction(Z.subtract(potentials[self.vertices[variable]], potentials[ORIGIN]), self.scale)

    def mark_numbers(self) -> cython.long:
        Z.mark(self.scale)
        return Arithmetic.mark_numbers(self)
