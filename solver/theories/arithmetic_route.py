"""Takes arithmetic to its theory: a comparison becomes a bound, and a leaf a column with what defines it."""

import cython
from cython.cimports.farkas.solver.encode.encoder import NO_CODE, Encoder, Route, code_of
from cython.cimports.farkas.solver.encode.witness import Witness
from cython.cimports.farkas.solver.formula.graph import (
    TRUE_REF,
    Graph,
    Ref,
    Shape,
    coefficient_at,
    complement,
    has_range,
    is_complemented,
    is_integral,
    is_leaf,
    leaf_at,
    leaf_count,
    number,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Note, definition_of
from cython.cimports.farkas.solver.formula.logic import both
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.preprocess.batch import is_private
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, TRUE_LITERAL, Literal, negate
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.arithmetic_route import Case
from cython.cimports.farkas.solver.theories.forms import Column, Monomial


class ArithmeticRoute(Route):
    def __init__(self, encoder: Encoder, theory: Arithmetic, settings: object) -> None:
        self.graph = encoder.graph
        self.linear = encoder.batch.linear
        self.theory = theory

    def atom(self, encoder: Encoder, atom: Ref) -> Literal:
        return self.bound(encoder, atom, shape_of(self.graph, atom) == Shape.BELOW)

    def is_compound(self, encoder: Encoder, atom: Ref) -> cython.bint:
        return shape_of(self.graph, atom) == Shape.EQUALS

    def require(self, encoder: Encoder, atom: Ref, guard: Literal) -> None:
        if self.lists_equations:
            self.equations.push_back(atom)
        at_most = self.bound(encoder, atom, False)
        at_least = negate(self.bound(encoder, atom, True))
        if is_complemented(atom):
            encoder.add(negate(guard), negate(at_most), negate(at_least))
        else:
            encoder.add(negate(guard), at_most, FALSE_LITERAL)
            encoder.add(negate(guard), at_least, FALSE_LITERAL)

    def define(self, encoder: Encoder, leaf: Ref) -> None:
        shape = shape_of(self.graph, leaf)
        if shape == Shape.SELECTION:
            self.define_selection(encoder, leaf)
        elif shape == Shape.ALIAS:
            encoder.require(
                self.linear.compare(leaf, Shape.EQUALS, operand(self.graph, leaf, 0)), TRUE_LITERAL
            )
        elif shape == Shape.FLOOR:
            value = operand(self.graph, leaf, 0)
            encoder.require(self.linear.compare(leaf, Shape.AT_MOST, value), TRUE_LITERAL)
            self.linear.add_constant(Q.of(-1))
            encoder.require(self.linear.compare(value, Shape.BELOW, leaf), TRUE_LITERAL)
        elif shape != Shape.UNKNOWN:
            self.define_division_by_zero(encoder, leaf)

    def forget(self, encoder: Encoder, ref: Ref) -> None:
        if shape_of(self.graph, ref) >= Shape.QUOTIENT_BY_ZERO:
            self.divisions_by_zero.pop_back()

    def read(self, encoder: Encoder, witness: Witness, model: Model) -> None:
        for node in encoder.encoded:
            if is_leaf(self.graph, ref_to(node)):
                model.give(ref_to(node), witness.value(encoder.codes[node]))

    def column(self, encoder: Encoder, leaf: Ref) -> Column:
        if code_of(encoder, leaf) == NO_CODE:
            encoder.set_code(leaf, self.theory.forms.variable(is_integral(self.graph, leaf)))
            encoder.undefined.push_back(leaf)
        return code_of(encoder, leaf)

    def collect_monomials(self, encoder: Encoder, form: Ref) -> None:
        self.monomials.clear()
        for position in range(leaf_count(self.graph, form)):
            column = self.column(encoder, leaf_at(self.graph, form, position))
            self.monomials.push_back(Monomial(column, coefficient_at(self.graph, form, position).numerator))

    def bound(self, encoder: Encoder, atom: Ref, is_strict: cython.bint) -> Literal:
        self.collect_monomials(encoder, operand(self.graph, atom, 0))
        literal = self.theory.sum_at_most(
            cython.address(self.monomials), number(self.graph, atom, 0), is_strict
        )
        self.theory.mark_input(literal)
        return literal

    def define_selection(self, encoder: Encoder, leaf: Ref) -> None:
        """One column serves a whole nest of selections that nothing else uses."""
        if has_range(self.graph, leaf):
            self.require_range(encoder, leaf)
        self.cases.assign(1, Case(TRUE_REF, leaf, NO_ENTRY))
        while not self.cases.empty() and not exhausted(encoder.batch.budget):
            case = self.cases.back()
            self.cases.pop_back()
            if case.value == leaf or (
                shape_of(self.graph, case.value) == Shape.SELECTION and is_private(encoder.batch, case.value)
            ):
                for branch in range(2, 0, -1):
                    self.cases.push_back(branch_of(self.graph, leaf, case, branch))
            else:
                encoder.justify(case.claim)
                guard = negate(encoder.literal(complement(case.condition)))
                encoder.require(self.linear.compare(leaf, Shape.EQUALS, case.value), guard)

    def require_range(self, encoder: Encoder, leaf: Ref) -> None:
        """Straight to the theory: the builder would fold these atoms to true."""
        for end in range(2):
            literal = self.theory.at_most(code_of(encoder, leaf), number(self.graph, leaf, end), end == 0)
            self.theory.mark_input(literal)
            encoder.add(literal ^ (end == 0), FALSE_LITERAL, FALSE_LITERAL)

    def define_division_by_zero(self, encoder: Encoder, leaf: Ref) -> None:
        """Equal dividends give equal results (Ackermann's reduction)."""
        dividend = operand(self.graph, leaf, 0)
        self.collect_monomials(encoder, dividend)  # the model needs its value
        for node in self.divisions_by_zero:
            if shape_of(self.graph, node) == shape_of(self.graph, leaf) and not exhausted(
                encoder.batch.budget
            ):
                same_dividend = self.linear.compare(dividend, Shape.EQUALS, operand(self.graph, node, 0))
                guard = negate(encoder.literal(complement(same_dividend)))
                if self.graph.journal is not None:
                    encoder.justify(self.graph.journal.record(Note.CONGRUENT, leaf, node, 0))
                encoder.require(self.linear.compare(leaf, Shape.EQUALS, node), guard)
        self.divisions_by_zero.push_back(leaf)


def branch_of(graph: Graph, nest: Ref, case: Case, branch: cython.int) -> Case:
    """Goes on into the first or second branch of the selection or pick that is the case's value."""
    path = both(graph, case.condition, operand(graph, case.value, 0) ^ (branch == 2))
    result = Case(path, operand(graph, case.value, branch), NO_ENTRY)
    if graph.journal is not None:
        graph.journal.cite(case.claim)
        graph.journal.cite(definition_of(case.value))
        result.claim = graph.journal.record(Note.CASE, nest, result.value, path)
    return result
