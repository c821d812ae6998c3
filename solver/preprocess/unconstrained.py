"""Replaces an atom by a fresh proposition p if a variable x, used nowhere else, can make it true or false.

In its place x stands for "a fresh x' if that gives the atom the value p, else a witness that does".
That can still take any value, so later assertions about x lose nothing.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    Shape,
    coefficient_at,
    is_atom,
    is_integral,
    leaf_at,
    leaf_count,
    node_of,
    number,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.formula.logic import parity
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import is_private
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter


class Unconstrained(Rewriter):
    def run(self) -> cython.int:
        """Returns how many variables it removed."""
        self.batch.count_uses()
        self.reset()
        removed: cython.int = 0
        for index in range(self.batch.uses.size()):
            ref = ref_to(self.batch.first + index)
            if self.batch.uses[index] and is_atom(self.graph, ref):
                removed += self.free_atom(ref)
        if removed:
            self.rewrite_all(cython.address(self.batch.roots))
            self.rewrite_all(cython.address(self.batch.carried))
            self.batch.split_conjunctions()
        return removed

    def free_atom(self, atom: Ref) -> cython.bint:
        form = operand(self.graph, atom, 0)
        if not is_private(self.batch, form):
            return False
        for position in range(leaf_count(self.graph, form)):
            variable = leaf_at(self.graph, form, position)
            coefficient = coefficient_at(self.graph, form, position)
            if shape_of(self.graph, variable) != Shape.UNKNOWN or not is_private(self.batch, variable):
                continue
            if is_integral(self.graph, variable) and not (
                is_integral(self.graph, form) and Z.is_unit(coefficient.numerator)
            ):
                continue
            copy = self.graph.fresh(Shape.UNKNOWN, is_integral(self.graph, variable))
            wish = self.graph.fresh(Shape.PROPOSITION, False)
            self.linear.add(copy, coefficient)
            self.linear.add(variable, Q.negate(coefficient))
            outcome = self.linear.bound(form, shape_of(self.graph, atom), number(self.graph, atom, 0))
            satisfying = self.witness(atom, position, -1 if shape_of(self.graph, atom) == Shape.BELOW else 0)
            witness = self.linear.selection(wish, satisfying, self.witness(atom, position, 1))
            value = self.linear.selection(parity(self.graph, wish, outcome), witness, copy)
            self.set_replacement(atom, wish, node_of(wish))
            self.set_replacement(variable, value, self.graph.nodes.size())
            if self.journal is not None:  # in a proof, the wish is the atom and the copy is the variable
                self.journal.link(Note.REPLACED, variable, copy, node_of(copy))
            return True
        return False

    def witness(self, atom: Ref, position: cython.int, offset: cython.int) -> Ref:
        """The value of the leaf at `position` that puts the form `offset` above the atom's number."""
        form = operand(self.graph, atom, 0)
        inverse = Q.invert(coefficient_at(self.graph, form, position))
        self.linear.add(leaf_at(self.graph, form, position), Q.of(1))
        self.linear.add(form, Q.negate(inverse))
        self.linear.add_constant(Q.multiply(inverse, Q.add(number(self.graph, atom, 0), Q.of(offset))))
        return self.linear.take_term()
