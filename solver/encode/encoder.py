"""Tseitin encoding with sharing. A formula gets clauses only for the polarities in which it is used (Plaisted
and Greenbaum). The encoder knows the connectives, and hands every other node to the route for its shape.
"""

from __future__ import annotations

import cython
from cython.cimports.farkas.solver.encode.encoder import NO_CODE, code_of
from cython.cimports.farkas.solver.encode.witness import Witness
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    Shape,
    arity_of,
    complement,
    is_complemented,
    is_formula,
    node_of,
    operand,
    plain,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Citation, definition_of
from cython.cimports.farkas.solver.formula.model import Model
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch, is_private
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, TRUE_LITERAL, Literal, negate, positive
from cython.cimports.farkas.solver.support.budget import exhausted


class Route:
    """Takes the atoms and terms of some shapes to their theory. It may ask the encoder for any formula."""

    def atom(self, encoder: Encoder, atom: Ref) -> Literal:
        """A literal that is true just if the plain atom is."""
        return TRUE_LITERAL

    def is_compound(self, encoder: Encoder, atom: Ref) -> cython.bint:
        """Whether `require` takes the place of `atom`, once for each polarity in use."""
        return False

    def require(self, encoder: Encoder, atom: Ref, guard: Literal) -> None:
        """Adds clauses for: `guard` implies the compound atom, which may be complemented."""

    def define(self, encoder: Encoder, term: Ref) -> None:
        """Says what a term means, after some route has given it a code and put it in `undefined`."""

    def settle(self, encoder: Encoder) -> cython.bint:
        """At the end of a batch: does what it has put off. False if there was nothing."""
        return False

    def pop_scope(self) -> None:
        """The engine has popped a scope."""

    def forget(self, encoder: Encoder, ref: Ref) -> None:
        """The node loses its code, as its scope is popped."""

    def read(self, encoder: Encoder, witness: Witness, model: Model) -> None:
        """Gives the model the values that the search chose."""


class Encoder:
    def __init__(self, batch: Batch, engine: Engine) -> None:
        self.batch = batch
        self.graph = batch.graph
        self.engine = engine
        self.open_routes = []
        self.routes.assign(Shape.SHAPES, cython.NULL)
        self.codes.push_back(TRUE_LITERAL)

    def open_route(self, route: Route, shapes: cython.long) -> None:
        """`shapes` has a bit for each."""
        self.open_routes.append(route)
        for shape in range(Shape.SHAPES):
            if shapes >> shape & 1:
                self.routes[shape] = cython.cast(cython.p_void, route)

    def justify(self, grounds: Citation) -> None:
        """For a proof: why the clauses from now on hold."""
        if self.graph.journal is not None:
            self.graph.journal.grounds = grounds

    def require(self, formula: Ref, guard: Literal) -> None:
        """Adds clauses for: `guard` implies `formula`."""
        shape = shape_of(self.graph, formula)
        route = self.routes[shape]
        negated = is_complemented(formula)
        unless = negate(guard)
        if shape == Shape.CONJUNCTION and not negated:
            whole: Citation = NO_ENTRY if self.graph.journal is None else self.graph.journal.grounds
            for position in range(arity_of(self.graph, formula)):
                conjunct = operand(self.graph, formula, position)
                if exhausted(self.batch.budget):
                    return
                if whole != NO_ENTRY:
                    self.justify(self.graph.journal.conjunct(whole, position, conjunct))
                if self.is_inlined(conjunct):
                    self.require(conjunct, guard)
                else:
                    self.add(unless, self.literal(conjunct), FALSE_LITERAL)
        elif shape == Shape.CONJUNCTION:
            self.clause.assign(1, unless)
            for position in range(arity_of(self.graph, formula)):
                if exhausted(self.batch.budget):
                    return
                self.clause.push_back(self.literal(complement(operand(self.graph, formula, position))))
            self.engine.add_clause(cython.address(self.clause))
        elif shape in (Shape.CHOICE, Shape.PARITY):
            condition = operand(self.graph, formula, 0)
            otherwise = operand(self.graph, formula, arity_of(self.graph, formula) - 1) ^ negated
            then = (
                complement(otherwise) if shape == Shape.PARITY else operand(self.graph, formula, 1) ^ negated
            )
            self.add(unless, self.literal(complement(condition)), self.literal(then))
            self.add(unless, self.literal(condition), self.literal(otherwise))
        elif route != cython.NULL and cython.cast(Route, route).is_compound(self, formula):
            cython.cast(Route, route).require(self, formula, guard)
        else:
            self.add(unless, self.literal(formula), FALSE_LITERAL)

    def is_inlined(self, conjunct: Ref) -> cython.bint:
        """A conjunct that nothing else uses needs no literal. `require` recurses only this once."""
        is_conjunction: cython.bint = shape_of(
            self.graph, conjunct
        ) == Shape.CONJUNCTION and not is_complemented(conjunct)
        return is_private(self.batch, conjunct) and not is_conjunction

    def literal(self, formula: Ref) -> Literal:
        """After `finish`, the literal implies the formula, and can be true wherever the formula is.

        A quantifier is only listed in `defined`. Its clauses come with refinement.
        """
        shape = shape_of(self.graph, formula)
        route = self.routes[shape]
        is_compound: cython.bint = Shape.QUANTIFIER <= shape <= Shape.CHOICE or (
            route != cython.NULL and cython.cast(Route, route).is_compound(self, formula)
        )
        if code_of(self, formula) == NO_CODE:
            if is_compound or route == cython.NULL:
                self.set_code(formula, self.engine.new_literal())
            else:
                self.set_code(formula, cython.cast(Route, route).atom(self, plain(formula)))
        literal = code_of(self, formula) ^ is_complemented(formula)
        if is_compound:
            self.is_defined.resize(positive(self.engine.trail.owners.size()), False)
            if not self.is_defined[literal]:
                self.is_defined[literal] = True
                self.defined.push_back(formula)
                self.undefined.push_back(formula)
        return literal

    def finish(self) -> None:
        while not self.undefined.empty() and not exhausted(self.batch.budget):
            ref = self.undefined.back()
            self.undefined.pop_back()
            self.justify(definition_of(ref))
            if is_formula(self.graph, ref):
                self.require(ref, code_of(self, ref) ^ is_complemented(ref))
            else:
                cython.cast(Route, self.routes[shape_of(self.graph, ref)]).define(self, ref)
        self.justify(NO_ENTRY)

    def settle(self) -> None:
        """Ends a batch."""
        is_busy: cython.bint = True
        while is_busy and not exhausted(self.batch.budget):
            self.finish()
            is_busy = False
            for route in self.open_routes:
                is_busy |= cython.cast(Route, route).settle(self)
            self.settled = self.encoded.size()

    def forget(self, encoded: cython.int, defined: cython.int) -> None:
        """After the engine has popped the scope.

        An older formula that the scope used in a new polarity may have lost clauses, and is defined again.
        """
        for each in self.open_routes:
            cython.cast(Route, each).pop_scope()
        while self.encoded.size() > encoded:
            ref = ref_to(self.encoded.back())
            route = self.routes[shape_of(self.graph, ref)]
            if route != cython.NULL:
                cython.cast(Route, route).forget(self, ref)
            self.codes[node_of(ref)] = NO_CODE
            self.encoded.pop_back()
        self.settled = min(self.settled, encoded)
        self.undefined.clear()
        for position in range(defined, self.defined.size()):
            if code_of(self, self.defined[position]) != NO_CODE:
                self.undefined.push_back(self.defined[position])
        self.defined.resize(defined)
        for formula in self.undefined:
            self.defined.push_back(formula)
        self.is_defined.resize(positive(self.engine.trail.owners.size()), False)

    def read_model(self, witness: Witness, model: Model) -> None:
        witness.fix_model()
        for node in self.encoded:
            if shape_of(self.graph, ref_to(node)) == Shape.PROPOSITION:
                model.give(ref_to(node), Q.of(witness.holds(self.codes[node])))
        for route in self.open_routes:
            cython.cast(Route, route).read(self, witness, model)

    def set_code(self, ref: Ref, code: cython.int) -> None:
        if node_of(ref) >= self.codes.size():
            self.codes.resize(self.graph.nodes.size(), NO_CODE)
        self.codes[node_of(ref)] = code
        self.encoded.push_back(node_of(ref))

    def add(self, first: Literal, second: Literal, third: Literal) -> None:
        self.clause.assign(1, first)
        self.clause.push_back(second)
        self.clause.push_back(third)
        self.engine.add_clause(cython.address(self.clause))
