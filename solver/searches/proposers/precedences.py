"""A check as clauses of differences between whole numbers, if that is all it is.

They come from the facts, as the engine's clauses lose their shape to what it learns.
"""

import cython
from cython.cimports.farkas.solver.encode.encoder import NO_CODE, Encoder, code_of
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    complement,
    is_atom,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    node_of,
    number,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.searches.proposers.precedences import ORIGIN, Event, Precedence, Window
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.containers import vector

WIDEST_GAP = cython.declare(cython.long, 1 << 28)  # so that no path overflows a word


class Precedences:
    def __init__(self, encoder: Encoder) -> None:
        self.encoder = encoder
        self.graph = encoder.graph
        self.events.assign(self.graph.nodes.size(), ORIGIN)
        self.leaves.push_back(NO_REF)

    def read(self) -> cython.bint:
        """False unless each fact and each assumption has the form."""
        engine = self.encoder.engine
        for fact in self.encoder.facts:
            if not self.add_fact(fact):
                return False
        for position in range(self.encoder.selectors, engine.assumptions.size()):
            if not self.add_fact(self.encoder.assumable[engine.assumptions[position]]):
                return False
        tick(engine.budget, 20 * self.clauses.size())
        self.choose_origin()
        self.take_windows()
        return True

    def add_fact(self, fact: Ref) -> cython.bint:
        if fact == TRUE_REF:
            return True
        self.clauses.resize(self.clauses.size() + 1)
        if shape_of(self.graph, fact) != Shape.CONJUNCTION or not is_complemented(fact):
            return self.add_literal(fact)
        for position in range(arity_of(self.graph, fact)):
            if not self.add_literal(complement(operand(self.graph, fact, position))):
                return False
        return True

    def add_literal(self, literal: Ref) -> cython.bint:
        """To the last clause."""
        graph = self.graph
        if not is_atom(graph, literal):
            return False
        form, limit = operand(graph, literal, 0), number(graph, literal, 0)
        if leaf_count(graph, form) > 2:
            return False
        ends = cython.declare(Event[2], [ORIGIN, ORIGIN])
        for position in range(leaf_count(graph, form)):
            leaf = leaf_at(graph, form, position)
            is_unit = Q.equal(coefficient_at(graph, form, position), Q.of(1 - 2 * position))
            if not is_unit or shape_of(graph, leaf) != Shape.UNKNOWN:
                return False
            ends[position] = self.event_of(leaf)
        shape = shape_of(graph, literal)
        is_weak: cython.bint = shape == (Shape.BELOW if is_complemented(literal) else Shape.AT_MOST)
        self.is_narrowed |= not (is_integral(graph, form) or (is_weak and Q.is_whole(limit)))
        if not is_complemented(literal):
            return shape != Shape.EQUALS and self.add_precedence(
                ends[0], ends[1], Q.negate(limit), shape == Shape.BELOW
            )
        if shape == Shape.EQUALS and not self.add_precedence(ends[0], ends[1], Q.negate(limit), True):
            return False
        return self.add_precedence(ends[1], ends[0], limit, shape != Shape.BELOW)

    def add_precedence(
        self, earlier: Event, later: Event, gap: Rational, is_strict: cython.bint
    ) -> cython.bint:
        whole = Z.add(Q.floor(gap), Z.of(1)) if is_strict else Q.ceiling(gap)
        if not Z.less(Z.absolute(whole), Z.of(WIDEST_GAP)):
            return False
        self.clauses.back().push_back(Precedence(earlier, later, Z.small_value(whole)))
        self.widest_gap = max(self.widest_gap, abs(Z.small_value(whole)))
        return True

    def event_of(self, leaf: Ref) -> Event:
        if self.events[node_of(leaf)] == ORIGIN:
            self.events[node_of(leaf)] = self.leaves.size()
            self.leaves.push_back(leaf)
        return self.events[node_of(leaf)]

    def choose_origin(self) -> None:
        """Without bounds a solution can be shifted, so the event with the most units may stay at zero."""
        units = cython.declare(vector[cython.int])
        units.assign(self.leaves.size(), 0)
        hub: Event = ORIGIN
        for index in range(self.clauses.size()):
            for precedence in self.clauses[index]:
                if ORIGIN in (precedence.earlier, precedence.later):
                    return
                units[precedence.earlier] += self.clauses[index].size() == 1
                units[precedence.later] += self.clauses[index].size() == 1
        for event in range(units.size()):
            if units[event] > units[hub]:
                hub = event
        self.leaves[hub] = NO_REF
        for index in range(self.clauses.size()):
            for position in range(self.clauses[index].size()):
                each = cython.address(self.clauses[index][position])
                each.earlier = ORIGIN if each.earlier == hub else each.earlier
                each.later = ORIGIN if each.later == hub else each.later

    def take_windows(self) -> None:
        """From the units with the origin, which it removes. No solution needs to go beyond the horizon."""
        horizon = self.widest_gap * self.leaves.size()
        self.windows.assign(self.leaves.size(), Window(-horizon, horizon))
        self.windows[ORIGIN] = Window(0, 0)
        kept: cython.int = 0
        for index in range(self.clauses.size()):
            first = self.clauses[index][0]
            if self.clauses[index].size() > 1 or ORIGIN not in (first.earlier, first.later):
                self.clauses[kept].swap(self.clauses[index])
                kept += 1
            elif first.earlier == ORIGIN:
                self.windows[first.later].low = max(self.windows[first.later].low, first.gap)
            else:
                self.windows[first.earlier].high = min(self.windows[first.earlier].high, -first.gap)
        self.clauses.resize(kept)

    def write(
        self, times: cython.pointer[vector[cython.long]], numbers: cython.pointer[vector[cython.long]]
    ) -> None:
        """From events to columns."""
        for event in range(self.leaves.size()):
            if self.leaves[event] != NO_REF and code_of(self.encoder, self.leaves[event]) != NO_CODE:
                numbers[0][code_of(self.encoder, self.leaves[event])] = times[0][event]
