"""Takes what the branches of an integer selection share out of it: (ite c t (- t 64)) is t - 64·(ite c 0 1).

That is how wrap-around arithmetic is written, and it lays the divisibility open to normalization.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    Shape,
    coefficient_at,
    has_range,
    is_integral,
    leaf_at,
    leaf_count,
    offset_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter

LONGEST_BRANCH = cython.declare(cython.int, 100)  # a chain of selections would grow quadratically


class Offsets(Rewriter):
    def run(self) -> None:
        self.reset()
        self.rewrite_all(cython.address(self.batch.roots))

    def transform(self, original: Ref, rebuilt: Ref) -> Ref:
        if (
            shape_of(self.graph, rebuilt) != Shape.SELECTION
            or has_range(self.graph, rebuilt)
            or not is_integral(self.graph, rebuilt)
        ):
            return rebuilt
        then, otherwise = operand(self.graph, rebuilt, 1), operand(self.graph, rebuilt, 2)
        if leaf_count(self.graph, then) > LONGEST_BRANCH:
            return rebuilt
        self.linear.add(otherwise, Q.of(1))
        self.linear.add(then, Q.of(-1))
        difference = self.linear.take_term()
        step = Z.absolute(offset_of(self.graph, difference).numerator)
        for position in range(leaf_count(self.graph, difference)):
            if not has_range(self.graph, leaf_at(self.graph, difference, position)):
                return rebuilt
            step = Z.gcd(step, coefficient_at(self.graph, difference, position).numerator)
        if Z.is_one(step):
            return rebuilt
        self.linear.add(difference, Q.invert(Q.whole(step)))
        steps = self.linear.take_term()
        self.linear.add(
            self.linear.selection(operand(self.graph, rebuilt, 0), self.linear.constant(Q.of(0)), steps),
            Q.whole(step),
        )
        self.linear.add(then, Q.of(1))
        return self.linear.take_term()
