"""Eliminates the variables that facts define: literals, equivalences and equations.

The defining fact needs no removal: under the substitution it rewrites to true.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    coefficient_at,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    number,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import definition_of
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import index_of, is_new
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter
from cython.cimports.farkas.solver.support.budget import exhausted

MOST_ROUNDS = cython.declare(cython.int, 8)
LONGEST_DEFINITION = cython.declare(cython.int, 12)  # longer ones make the tableau dense
LARGEST_COEFFICIENT_BITS = cython.declare(cython.int, 512)


class Elimination(Rewriter):
    def run(self) -> cython.int:
        """Returns how many variables it eliminated."""
        self.eliminated = 0
        for _ in range(MOST_ROUNDS):
            before = self.eliminated
            self.proposed = 0
            self.reset()
            self.batch.count_uses()
            for fact in self.batch.roots:
                if exhausted(self.batch.budget):
                    return self.eliminated
                self.propose(fact)
            if not self.proposed:
                break
            self.rewrite_all(cython.address(self.batch.roots))
            self.rewrite_all(cython.address(self.batch.carried))
            self.batch.split_conjunctions()
            if self.eliminated == before:
                break
        return self.eliminated

    def propose(self, fact: Ref) -> None:
        shape = shape_of(self.graph, fact)
        if shape == Shape.PROPOSITION and self.is_available(fact):
            self.replace(plain(fact), TRUE_REF ^ is_complemented(fact), fact)
        elif shape == Shape.EQUALS and not is_complemented(fact):
            self.solve_equation(fact)
        elif shape == Shape.PARITY or (shape == Shape.SAME and not is_complemented(fact)):
            differs: cython.bint = shape == Shape.PARITY and not is_complemented(fact)
            for position in range(1, -1, -1):
                if self.is_available(operand(self.graph, fact, position)):
                    other = operand(self.graph, fact, 1 - position)
                    self.replace(operand(self.graph, fact, position), other ^ differs, fact)
                    break

    def solve_equation(self, equation: Ref) -> None:
        """For the variable with the fewest uses, among those whose solution is certain to have their sort."""
        form = operand(self.graph, equation, 0)
        if leaf_count(self.graph, form) > LONGEST_DEFINITION + 1:
            return
        best: Ref = NO_REF
        pivot = Q.of(1)
        for position in range(leaf_count(self.graph, form)):
            leaf = leaf_at(self.graph, form, position)
            coefficient = coefficient_at(self.graph, form, position)
            if not self.is_available(leaf):
                continue
            if is_integral(self.graph, leaf) and not (
                is_integral(self.graph, form) and Z.is_unit(coefficient.numerator)
            ):
                continue
            if (
                best == NO_REF
                or self.batch.uses[index_of(self.batch, leaf)] <= self.batch.uses[index_of(self.batch, best)]
            ):
                best, pivot = leaf, coefficient
        if best != NO_REF:
            self.linear.add(best, Q.of(1))
            self.linear.add(form, Q.negate(Q.invert(pivot)))
            self.linear.add_constant(Q.divide(number(self.graph, equation, 0), pivot))
            self.replace(best, self.linear.take_term(), equation)

    def is_available(self, ref: Ref) -> cython.bint:
        return (
            shape_of(self.graph, ref) in (Shape.PROPOSITION, Shape.UNKNOWN, Shape.OBJECT)
            and is_new(self.batch, ref)
            and self.replacements[index_of(self.batch, ref)] == NO_REF
        )

    def replace(self, variable: Ref, value: Ref, fact: Ref) -> None:
        if self.journal is not None:
            self.journal.cite_fact(fact)
            if shape_of(self.graph, fact) == Shape.PARITY:
                self.journal.cite(definition_of(fact))
        self.set_replacement(variable, value, self.graph.nodes.size())
        self.proposed += 1

    def accepts(self, variable: Ref, image: Ref) -> cython.bint:
        if shape_of(self.graph, image) == Shape.SUM:
            if leaf_count(self.graph, image) > LONGEST_DEFINITION:
                return False
            for position in range(leaf_count(self.graph, image)):
                if Q.bit_length(coefficient_at(self.graph, image, position)) > LARGEST_COEFFICIENT_BITS:
                    return False
        self.eliminated += 1
        return True
