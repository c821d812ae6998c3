"""Turns atoms over sums of selections among constants into Boolean structure.

A selection with the values v₀ < v₁ < ... is v₀ + Σ (vᵢ - vᵢ₋₁)·[it is at least vᵢ], so the atom is a
pseudo-Boolean constraint. That becomes a clause if it is one, or else a decision diagram whose encoding
propagates fully (Abío et al., "A New Look at BDDs for Pseudo-Boolean Constraints"). An atom whose diagram
is too large stays arithmetic.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    coefficient_at,
    complement,
    is_atom,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    number,
    offset_of,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.formula.logic import both, conjunction, either
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.preprocess.pseudo_boolean import Goal, Interval, Weighted, heavier
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import sort

LARGEST_BITS = cython.declare(cython.int, 20)  # of coefficients and values, so that sums fit a word
LONGEST_SUM = cython.declare(cython.int, 100_000)
LARGEST_NEST = cython.declare(cython.int, 64)
LARGEST_DIAGRAM = cython.declare(cython.long, 50_000)
MOST_NODES = cython.declare(cython.long, 1_500_000)
INFINITY = cython.declare(cython.long, 1 << 62)


class PseudoBoolean(Rewriter):
    def __init__(self, batch: Batch) -> None:
        super().__init__(batch)
        self.nodes_left, self.spells_images = MOST_NODES, True

    def run(self) -> None:
        self.reset()
        self.rewrite_all(cython.address(self.batch.roots))

    def transform(self, original: Ref, rebuilt: Ref) -> Ref:
        if not is_atom(self.graph, rebuilt) or not self.load(rebuilt):
            return rebuilt
        result = self.at_most(self.capacity)
        if shape_of(self.graph, rebuilt) == Shape.EQUALS and result != NO_REF:
            below = self.at_most(self.capacity - 1)
            result = NO_REF if below == NO_REF else both(self.graph, result, complement(below))
        if self.journal is not None and result != NO_REF:
            self.journal.cite(self.journal.claim(Note.COUNTED, plain(rebuilt)))
        return rebuilt if result == NO_REF else result ^ is_complemented(rebuilt)

    def load(self, atom: Ref) -> cython.bint:
        """Into `terms` and `capacity`. False if it is no pseudo-Boolean constraint."""
        form = operand(self.graph, atom, 0)
        limit = number(self.graph, atom, 0)
        if (
            not is_integral(self.graph, form)
            or not 1 < leaf_count(self.graph, form) <= LONGEST_SUM
            or Q.bit_length(limit) > 3 * LARGEST_BITS
        ):
            return False
        self.terms.clear()
        self.capacity = Z.small_value(limit.numerator)
        for position in range(leaf_count(self.graph, form)):
            coefficient = coefficient_at(self.graph, form, position).numerator
            if Z.bit_length(coefficient) > LARGEST_BITS or not self.add_leaf(
                leaf_at(self.graph, form, position), Z.small_value(coefficient)
            ):
                return False
        sort(self.terms.begin(), self.terms.end(), heavier)
        return True

    def add_leaf(self, leaf: Ref, coefficient: cython.long) -> cython.bint:
        self.values.clear()
        self.nest.assign(1, leaf)
        while not self.nest.empty():
            term = self.nest.back()
            self.nest.pop_back()
            if (
                shape_of(self.graph, term) == Shape.SELECTION
                and self.values.size() + self.nest.size() < LARGEST_NEST
            ):
                self.nest.push_back(operand(self.graph, term, 1))
                self.nest.push_back(operand(self.graph, term, 2))
            elif (
                leaf_count(self.graph, term) == 0
                and Q.bit_length(offset_of(self.graph, term)) <= LARGEST_BITS
            ):
                self.values.push_back(Z.small_value(offset_of(self.graph, term).numerator))
            else:
                return False
        sort(self.values.begin(), self.values.end())
        self.capacity -= coefficient * (self.values[0] if coefficient > 0 else self.values.back())
        for position in range(1, self.values.size()):
            step = self.values[position] - self.values[position - 1]
            if step:
                is_low = self.linear.bound(leaf, Shape.AT_MOST, Q.of(self.values[position - 1]))
                self.terms.push_back(Weighted(abs(coefficient) * step, is_low ^ (coefficient > 0), leaf))
        return True

    def is_clause(self, capacity: cython.long) -> cython.bint:
        total: cython.long = 0
        for term in self.terms:
            total += term.weight
        return total - self.terms.back().weight <= capacity < total

    def at_most(self, capacity: cython.long) -> Ref:
        is_clause = self.is_clause(capacity)
        if not is_clause and not 0 <= capacity < self.terms.back().weight:
            return self.diagram(capacity)
        self.nest.clear()
        for term in self.terms:
            self.nest.push_back(term.condition ^ (not is_clause))
        return conjunction(self.graph, self.nest.data(), self.nest.size()) ^ is_clause

    def diagram(self, capacity: cython.long) -> Ref:
        self.levels.resize(self.terms.size() + 1)
        rest: cython.long = 0
        for position in range(self.terms.size(), -1, -1):
            self.levels[position].assign(1, Interval(-INFINITY, -1, FALSE_REF))
            self.levels[position].push_back(Interval(rest, INFINITY, TRUE_REF))
            rest += self.terms[position - 1].weight if position else 0
        give_up_at = max(0, self.nodes_left - LARGEST_DIAGRAM)
        self.goals.assign(1, Goal(0, capacity))
        while not self.goals.empty():
            goal = self.goals.back()
            if self.find(goal) >= 0:
                self.goals.pop_back()
                continue
            term = self.terms[goal.position]
            without, within = (
                Goal(goal.position + 1, goal.capacity),
                Goal(goal.position + 1, goal.capacity - term.weight),
            )
            if self.find(without) < 0 or self.find(within) < 0:
                self.goals.push_back(without if self.find(without) < 0 else within)
                continue
            if self.nodes_left == give_up_at or exhausted(self.batch.budget):
                return NO_REF
            self.nodes_left -= 1
            off = self.levels[goal.position + 1][self.find(without)]
            on = self.levels[goal.position + 1][self.find(within)]
            formula = off.formula
            if on.formula != off.formula:
                formula = both(
                    self.graph, off.formula, either(self.graph, complement(term.condition), on.formula)
                )
            interval = Interval(
                max(off.low, on.low + term.weight), min(off.high, on.high + term.weight), formula
            )
            level = cython.address(self.levels[goal.position])
            level.insert(level.begin() + (-1 - self.find(goal)), interval)
        return self.levels[0][self.find(Goal(0, capacity))].formula

    def find(self, goal: Goal) -> cython.int:
        """The place of the interval that holds the goal's capacity, or -1 - where it belongs."""
        level = self.levels[goal.position].data()
        low: cython.int = 0
        high = self.levels[goal.position].size()
        while low < high:
            middle = (low + high) // 2
            if level[middle].high < goal.capacity:
                low = middle + 1
            else:
                high = middle
        return low if level[low].low <= goal.capacity else -1 - low
