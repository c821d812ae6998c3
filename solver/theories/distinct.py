"""A long `distinct` of numbers, in linear space. Only a pair that collides in a model, and cannot simply be
moved apart, gets the clause x < y or x > y.
"""

import cython
from cython.cimports.farkas.solver.encode.cardinality import require_at_least_two
from cython.cimports.farkas.solver.encode.encoder import Encoder, Route, code_of
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    offset_of,
    operand,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Citation, Note
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.sat.literal import Literal, negate
from cython.cimports.farkas.solver.sat.theory import AXIOM, Completion, Theory
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.support.budget import exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.arithmetic_route import ArithmeticRoute
from cython.cimports.farkas.solver.theories.distinct import Collision, Distinction, Valued, by_value

MOST_SPREADS = cython.declare(cython.int, 12)
REACH_PER_TERM = cython.declare(cython.int, 16)
TICKS_PER_TERM = cython.declare(cython.long, 40)


class LazyPairs(Theory):
    def __init__(self, encoder: Encoder, arithmetic: Arithmetic) -> None:
        self.encoder = encoder
        self.graph = encoder.graph
        self.linear = encoder.batch.linear
        self.arithmetic = arithmetic
        self.speaks_last = True

    def complete(self) -> Completion:
        self.arithmetic.fix_model()
        self.collisions.clear()
        for distinction in self.distinctions:
            if is_true(self.trail, distinction.guard):
                self.find_collisions(distinction)
        if self.collisions.empty():
            self.spreads = 0
            return Completion.SATISFIED
        spend(self.encoder.batch.budget)
        self.spreads += 1
        if self.spreads > MOST_SPREADS or not self.spread():
            self.spreads = 0
            for collision in self.collisions:
                self.split(collision)
        return Completion.UNFINISHED

    def find_collisions(self, distinction: Distinction) -> None:
        self.values.clear()
        for position in range(arity_of(self.graph, distinction.formula)):
            term = operand(self.graph, distinction.formula, position)
            value = offset_of(self.graph, term)
            for place in range(leaf_count(self.graph, term)):
                part = self.arithmetic.model_value(code_of(self.encoder, leaf_at(self.graph, term, place)))
                value = Q.add_product(value, coefficient_at(self.graph, term, place), part)
            self.values.push_back(Valued(value, term))
        sort(self.values.begin(), self.values.end(), by_value)
        tick(self.encoder.batch.budget, TICKS_PER_TERM * self.values.size())
        for position in range(1, self.values.size()):
            first, second = self.values[position - 1], self.values[position]
            if Q.equal(first.value, second.value):
                self.collisions.push_back(Collision(distinction, first.term, second.term))

    def spread(self) -> cython.bint:
        has_moved: cython.bint = False
        for collision in self.collisions:
            if exhausted(self.encoder.batch.budget):
                return True
            has_moved |= self.nudge(collision.second) or self.nudge(collision.first)
        return has_moved

    def nudge(self, term: Ref) -> cython.bint:
        count = leaf_count(self.graph, term)
        if count == 0:
            return False
        column = code_of(self.encoder, leaf_at(self.graph, term, self.spreads % count))
        return self.arithmetic.nudge(column, REACH_PER_TERM * min(self.values.size(), 1 << 24))

    def split(self, collision: Collision) -> None:
        is_below = self.encoder.literal(self.linear.compare(collision.first, Shape.BELOW, collision.second))
        is_above = self.encoder.literal(self.linear.compare(collision.second, Shape.BELOW, collision.first))
        lemma = cython.declare(vector[Literal])
        lemma.push_back(negate(collision.distinction.guard))
        lemma.push_back(is_below)
        lemma.push_back(is_above)
        self.lemmas.push_back(AXIOM)
        for literal in lemma:
            self.lemmas.push_back(literal)
        if self.journal is not None:
            self.journal.cite(collision.distinction.grounds)
            self.journal.cite(collision.distinction.formula)
            self.journal.cite(collision.first)
            self.journal.cite(collision.second)
            self.journal.hint(Note.PAIR_HINT, cython.address(lemma), 0)
        self.splits += 1

    def push_scope(self) -> None:
        self.scopes.push_back(self.distinctions.size())

    def pop_scope(self) -> None:
        self.distinctions.resize(self.scopes.back())
        self.scopes.pop_back()

    def report(self, statistics: Statistics) -> None:
        statistics.count("distinct-splits", self.splits)
        self.splits = 0


class DistinctRoute(Route):
    def __init__(self, encoder: Encoder, theory: Arithmetic, settings: object) -> None:
        self.arithmetic = cython.cast(ArithmeticRoute, encoder.routes[Shape.UNKNOWN])
        self.pairs = LazyPairs(encoder, theory)
        encoder.engine.theories.add(self.pairs)

    def is_compound(self, encoder: Encoder, atom: Ref) -> cython.bint:
        return True

    def require(self, encoder: Encoder, atom: Ref, guard: Literal) -> None:
        if is_complemented(atom):
            require_repetition(encoder, atom, guard)
            return
        for position in range(arity_of(encoder.graph, atom)):
            self.arithmetic.collect_monomials(encoder, operand(encoder.graph, atom, position))  # for columns
        grounds: Citation = NO_ENTRY if encoder.graph.journal is None else encoder.graph.journal.grounds
        self.pairs.distinctions.push_back(Distinction(atom, guard, grounds))


def require_repetition(encoder: Encoder, distinct: Ref, guard: Literal) -> Ref:
    """Two of its terms equal a new variable, which is returned."""
    is_whole: cython.bint = True
    for position in range(arity_of(encoder.graph, distinct)):
        is_whole &= is_integral(encoder.graph, operand(encoder.graph, distinct, position))
    repeated = encoder.graph.fresh(Shape.UNKNOWN, is_whole)
    hits = cython.declare(vector[Literal])
    for position in range(arity_of(encoder.graph, distinct)):
        hit = encoder.batch.linear.compare(operand(encoder.graph, distinct, position), Shape.EQUALS, repeated)
        hits.push_back(encoder.literal(hit))
    require_at_least_two(encoder, cython.address(hits), guard)
    return repeated
