"""Simplifies the facts under the ranges of their variables, and then states those ranges as facts.

Atoms that the ranges decide disappear, redundant constraints among them (Decision Procedures, 5.6).
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Ref,
    Shape,
    coefficient_at,
    is_atom,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.numbers import delta as D, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.preprocess.ranges import Ranges, is_beyond, relation_to
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter


class Bounding(Rewriter):
    def __init__(self, batch: Batch) -> None:
        super().__init__(batch)
        self.ranges = Ranges(batch)

    def run(self) -> cython.bint:
        """Returns whether it fixed a variable."""
        self.ranges.collect()
        if self.ranges.variables.empty():
            return False
        self.reset()
        self.rewrite_all(cython.address(self.batch.roots))
        for position in range(self.batch.roots.size()):
            self.batch.roots[position] = self.tighten_coefficients(self.batch.roots[position])
        has_fixed = self.state_ranges()
        self.batch.split_conjunctions()
        return has_fixed

    def transform(self, original: Ref, rebuilt: Ref) -> Ref:
        if not is_atom(self.graph, rebuilt):
            return rebuilt
        form = operand(self.graph, rebuilt, 0)
        possible = self.ranges.of_term(form)
        allowed = self.ranges.allowed_by(plain(rebuilt))
        always: cython.bint = True
        for side in range(2):
            if allowed.has[side]:
                if possible.has[1 - side] and is_beyond(possible.end[1 - side], side, allowed.end[side]):
                    if self.journal is not None:
                        self.ranges.cite(form, 1 - side)
                    return FALSE_REF ^ is_complemented(rebuilt)
                always &= possible.has[side] and not is_beyond(possible.end[side], side, allowed.end[side])
        for side in range(2 if always and self.journal is not None else 0):
            if allowed.has[side]:
                self.ranges.cite(form, side)
        return TRUE_REF ^ is_complemented(rebuilt) if always else rebuilt

    def tighten_coefficients(self, fact: Ref) -> Ref:
        """Where one step from its worst value settles the fact, a leaf needs no larger coefficient."""
        if shape_of(self.graph, fact) != Shape.AT_MOST or not is_integral(
            self.graph, operand(self.graph, fact, 0)
        ):
            return fact
        form = operand(self.graph, fact, 0)
        side: cython.int = not is_complemented(fact)
        possible = self.ranges.of_term(form)
        if not possible.has[side]:
            return fact
        direction = Q.of(1 if side else -1)
        excess = Q.multiply(
            direction, Q.subtract(possible.end[side].real, self.ranges.allowed_by(fact).end[side].real)
        )
        if Q.sign(excess) <= 0:
            return fact
        # The fact is: Σ |coefficient| · (distance of the leaf from its worst value) >= excess.
        self.linear.add_constant(excess)
        for position in range(leaf_count(self.graph, form)):
            leaf = leaf_at(self.graph, form, position)
            coefficient = Q.multiply(direction, coefficient_at(self.graph, form, position))
            rising: cython.int = Q.sign(coefficient) > 0
            worst = self.ranges.of_leaf(leaf).end[rising].real
            if Q.less(excess, Q.absolute(coefficient)):
                coefficient = excess if rising else Q.negate(excess)
                if self.journal is not None:
                    is_better = 2 * Shape.BELOW if rising else 2 * Shape.AT_MOST + 1
                    self.journal.cite(self.journal.aside(Note.SPLIT, leaf, is_better, worst))
            self.linear.add(leaf, coefficient)
            self.linear.add_constant(Q.negate(Q.multiply(coefficient, worst)))
        tightened = self.linear.take_atom(Shape.AT_MOST)
        if self.journal is not None and tightened != fact:
            self.journal.cite_fact(fact)
            self.ranges.cite(form, side)
            self.journal.establish(self.journal.claim(Note.FOLLOWS, tightened))
        return tightened

    def state_ranges(self) -> cython.bint:
        has_fixed: cython.bint = False
        for variable in self.ranges.variables:
            known = self.ranges.of_leaf(variable)
            if known.has[0] and known.has[1] and D.equal(known.end[0], known.end[1]):
                for side in range(0 if self.journal is None else 2):
                    self.ranges.cite(variable, side)
                self.batch.add_fact(self.linear.bound(variable, Shape.EQUALS, known.end[0].real))
                has_fixed = True
                continue
            for side in range(2):
                if known.has[side]:
                    if self.journal is not None:
                        self.ranges.cite(variable, side)
                    relation = cython.cast(Shape, relation_to(known.end[side], side) >> 1)
                    self.batch.add_fact(
                        self.linear.bound(variable, relation, known.end[side].real) ^ (1 - side)
                    )
        return has_fixed
