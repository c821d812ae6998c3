"""The ranges that a batch's facts give its variables (Decision Procedures, 5.6.1).

They come from bounds, from disjunctions of bounds on one variable and, for integers, from propagation
through linear facts.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    complement,
    has_range,
    is_atom,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    number,
    offset_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, Note, definition_of
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.preprocess.batch import Batch, index_of, is_new, node_count
from cython.cimports.farkas.solver.preprocess.ranges import Range, is_beyond, relation_to
from cython.cimports.farkas.solver.support.budget import exhausted

PROPAGATION_ROUNDS = cython.declare(cython.int, 4)
LARGEST_DERIVED_BITS = cython.declare(cython.int, 40)  # wider ranges tell nothing, and slow the simplex


class Ranges:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.graph = batch.graph
        self.journal = batch.graph.journal

    def collect(self) -> None:
        self.slots.assign(node_count(self.batch), -1)
        for fact in self.batch.roots:
            if is_atom(self.graph, fact) and leaf_count(self.graph, operand(self.graph, fact, 0)) == 1:
                allowed = self.allowed_by(fact)
                for side in range(2):
                    if allowed.has[side]:
                        self.narrow(operand(self.graph, fact, 0), side, allowed.end[side], fact)
            elif shape_of(self.graph, fact) == Shape.CONJUNCTION and is_complemented(fact):
                self.use_disjunction(fact)
        for _ in range(PROPAGATION_ROUNDS):
            if not self.has_changed or exhausted(self.batch.budget):
                break
            self.has_changed = False
            for fact in self.batch.roots:
                if is_atom(self.graph, fact) and leaf_count(self.graph, operand(self.graph, fact, 0)) > 1:
                    self.propagate(fact)

    def of_leaf(self, leaf: Ref) -> Range:
        result = cython.declare(Range)
        index = index_of(self.batch, leaf)
        if 0 <= index < self.slots.size() and self.slots[index] >= 0:
            return self.known[self.slots[index]]
        for side in range(2):
            result.has[side] = has_range(self.graph, leaf)
            result.end[side] = D.exactly(number(self.graph, leaf, side)) if result.has[side] else D.of(0)
        return result

    def of_term(self, term: Ref) -> Range:
        result = cython.declare(Range)
        for side in range(2):
            result.has[side] = True
            result.end[side] = D.exactly(offset_of(self.graph, term))
        for position in range(leaf_count(self.graph, term)):
            part = self.of_leaf(leaf_at(self.graph, term, position))
            coefficient = coefficient_at(self.graph, term, position)
            for side in range(2):
                own_side: cython.int = side ^ (Q.sign(coefficient) < 0)
                result.has[side] &= part.has[own_side]
                if result.has[side]:
                    result.end[side] = D.add_product(result.end[side], coefficient, part.end[own_side])
        return result

    def allowed_by(self, literal: Ref) -> Range:
        """What an atom, or its negation, says of its form."""
        result = cython.declare(Range)
        shape = shape_of(self.graph, literal)
        value = number(self.graph, literal, 0)
        result.has[0] = (shape == Shape.EQUALS) != is_complemented(literal)
        result.has[1] = not is_complemented(literal)
        result.end[1] = D.make(value, Q.of(-1 if shape == Shape.BELOW else 0))
        if shape == Shape.AT_MOST and is_integral(self.graph, operand(self.graph, literal, 0)):
            result.end[0] = D.exactly(Q.add(value, Q.of(1)))
        else:
            result.end[0] = D.make(value, Q.of(1 if shape == Shape.AT_MOST else 0))
        return result

    def cite(self, term: Ref, side: cython.int) -> None:
        """In the journal, what gives a term that end of its range."""
        for position in range(leaf_count(self.graph, term)):
            leaf = leaf_at(self.graph, term, position)
            index = index_of(self.batch, leaf)
            if 0 <= index < self.slots.size() and self.slots[index] >= 0:
                own_side: cython.int = side ^ (Q.sign(coefficient_at(self.graph, term, position)) < 0)
                self.journal.cite(self.claims[2 * self.slots[index] + own_side])
            elif has_range(self.graph, leaf):
                self.journal.cite(self.journal.ranges_in(leaf))

    def propagate(self, fact: Ref) -> None:
        """Each term is limited by what the least of all the others leaves."""
        form, allowed = operand(self.graph, fact, 0), self.allowed_by(fact)
        for side in range(2):
            if not allowed.has[side]:
                continue
            room, self.grounds = allowed.end[side], NO_ENTRY
            unbounded: cython.int = 0
            for position in range(leaf_count(self.graph, form)):
                part = self.of_leaf(leaf_at(self.graph, form, position))
                coefficient = coefficient_at(self.graph, form, position)
                far_side: cython.int = side ^ (Q.sign(coefficient) > 0)
                unbounded += not part.has[far_side]
                if part.has[far_side]:
                    room = D.add_product(room, Q.negate(coefficient), part.end[far_side])
            for position in range(leaf_count(self.graph, form) if unbounded <= 1 else 0):
                leaf = leaf_at(self.graph, form, position)
                part = self.of_leaf(leaf)
                coefficient = coefficient_at(self.graph, form, position)
                far_side = side ^ (Q.sign(coefficient) > 0)
                if is_integral(self.graph, leaf) and part.has[far_side] != unbounded:
                    end = D.scale(room, Q.invert(coefficient))
                    end = D.add(end, part.end[far_side]) if part.has[far_side] else end
                    whole = D.ceiling(end) if far_side else D.floor(end)
                    if Z.bit_length(whole) <= LARGEST_DERIVED_BITS:
                        self.narrow(leaf, 1 - far_side, D.whole(whole), fact)

    def narrow(self, variable: Ref, side: cython.int, end: DeltaRational, fact: Ref) -> None:
        if shape_of(self.graph, variable) != Shape.UNKNOWN or not is_new(self.batch, variable):
            return
        if self.slots[index_of(self.batch, variable)] < 0:
            self.known.push_back(self.of_leaf(variable))
            self.slots[index_of(self.batch, variable)] = self.variables.size()
            self.variables.push_back(variable)
        known = cython.address(self.known[self.slots[index_of(self.batch, variable)]])
        if not known.has[side] or is_beyond(known.end[side], side, end):
            known.has[side] = True
            known.end[side] = end
            self.has_changed = True
            if self.journal is not None:
                self.claims.resize(2 * self.known.size(), NO_ENTRY)
                claim = self.claim(variable, side, end, fact)
                self.claims[2 * self.slots[index_of(self.batch, variable)] + side] = claim

    def claim(self, variable: Ref, side: cython.int, end: DeltaRational, fact: Ref) -> EntryId:
        """The ends that one side of a sum gives its leaves share their grounds."""
        form = operand(self.graph, fact, 0)
        if not is_atom(self.graph, fact):
            self.journal.cite(definition_of(fact))
        elif form != variable:
            for position in range(leaf_count(self.graph, form) if self.grounds == NO_ENTRY else 0):
                if leaf_at(self.graph, form, position) == variable:
                    self.cite(form, side ^ (Q.sign(coefficient_at(self.graph, form, position)) > 0))
                    self.grounds = self.journal.claim(Note.GROUP, TRUE_REF)
            self.journal.cite(self.grounds)
        self.journal.cite_fact(fact)
        return self.journal.compare(Note.BOUNDED, variable, relation_to(end, side), end.real)

    def use_disjunction(self, fact: Ref) -> None:
        hull = cython.declare(Range)
        variable: Ref = NO_REF
        for position in range(arity_of(self.graph, fact)):
            literal = complement(operand(self.graph, fact, position))
            if not is_atom(self.graph, literal) or (position and operand(self.graph, literal, 0) != variable):
                return
            variable = operand(self.graph, literal, 0)
            allowed = self.allowed_by(literal)
            for side in range(2):
                hull.has[side] = allowed.has[side] and (position == 0 or hull.has[side])
                if position == 0 or is_beyond(allowed.end[side], side, hull.end[side]):
                    hull.end[side] = allowed.end[side]
        for side in range(2):
            if hull.has[side]:
                self.narrow(variable, side, hull.end[side], fact)

    def mark_numbers(self) -> cython.long:
        for index in range(self.known.size()):
            D.mark(self.known[index].end[0])
            D.mark(self.known[index].end[1])
        return self.known.size()
