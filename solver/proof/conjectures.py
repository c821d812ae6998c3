"""The passes `tables` and `offsets`, when a proof is wanted.

They run on a copy of the facts, and what they find is only conjectured: an equation between a term and its
rewriting. The engine then proves that by cases, so the passes need not log anything, or even be right.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Graph,
    Ref,
    Shape,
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
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.linear import LinearBuilder
from cython.cimports.farkas.solver.formula.normalizer import Normalizer
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch, index_of
from cython.cimports.farkas.solver.preprocess.offsets import Offsets
from cython.cimports.farkas.solver.preprocess.tables import Tables
from cython.cimports.farkas.solver.proof.builder import (
    conditional,
    joined,
    numeral,
    relation,
    scaled,
    sort_of,
    unary,
)
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import Literal, negate
from cython.cimports.farkas.solver.sat.trail import is_open, is_true
from cython.cimports.farkas.solver.settings import PassSettings
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId, TermStore


def prove_by_cases(engine: Engine, goal: Literal, cases: cython.pointer[vector[Literal]]) -> None:
    """Searches against the goal, deciding only the cases. If it follows, it ends up true on level 0."""
    while not engine.refuted:
        if not engine.propagate():
            engine.learn()
            continue
        decision = negate(goal)
        for case in cases[0]:
            if not is_open(engine.trail, decision):
                decision = case
        if exhausted(engine.budget) or is_true(engine.trail, goal) or not is_open(engine.trail, decision):
            break
        engine.decide(decision)
    engine.backtrack(0)


class Conjectures(Offsets):
    def __init__(self, terms: TermStore, settings: PassSettings, budget: Budget) -> None:
        linear = LinearBuilder(Graph())
        super().__init__(Batch(linear, budget))
        self.terms = terms
        self.settings = settings
        self.normalizer = Normalizer(terms, linear, budget)

    def propose(self, facts: list[TermId]) -> None:
        self.batch.start()
        for fact in facts:
            self.batch.roots.push_back(self.normalizer.normalize(fact))
        if exhausted(self.batch.budget):
            return
        self.sources.assign(ref_to(self.graph.nodes.size()), NO_TERM)
        for term in self.normalizer.normalized:
            if self.sources[self.normalizer.refs[term]] == NO_TERM:
                self.sources[self.normalizer.refs[term]] = term
        self.batch.split_conjunctions()
        if self.settings.case_tables:
            Tables(self.batch).run()
        self.replace_tabled()
        self.rewrite_all(cython.address(self.batch.roots))

    def replace_tabled(self) -> None:
        """Among the leaves of a table's equation, its subject is the only variable."""
        self.reset()
        for fact in self.batch.roots:
            if fact < self.sources.size() or shape_of(self.graph, fact) != Shape.EQUALS:
                continue
            form = operand(self.graph, fact, 0)
            subject = leaf_at(self.graph, form, 0)
            if shape_of(self.graph, subject) == Shape.UNKNOWN:
                inverse = Q.invert(coefficient_at(self.graph, form, 0))
                self.linear.add(subject, Q.of(1))
                self.linear.add(form, Q.negate(inverse))
                self.linear.add_constant(Q.multiply(inverse, number(self.graph, fact, 0)))
                self.replacements[index_of(self.batch, subject)] = self.linear.take_term()

    def accepts(self, variable: Ref, image: Ref) -> cython.bint:
        """A table is worth an equation only if that brings selections among constants."""
        definition = self.replacements[index_of(self.batch, variable)]
        for position in range(leaf_count(self.graph, image)):
            if has_range(self.graph, leaf_at(self.graph, image, position)):
                return self.equate(variable, definition, definition)
        return False

    def transform(self, original: Ref, rebuilt: Ref) -> Ref:
        """Conditions stay as they are written."""
        if is_atom(self.graph, original) and rebuilt != original:
            self.round_atom(original)
        if shape_of(self.graph, original) == Shape.SUM:
            return rebuilt
        if shape_of(self.graph, original) != Shape.SELECTION or not self.settings.ite_offsets:
            return original
        image = Offsets.transform(self, original, rebuilt)
        return image if image != rebuilt and self.equate(original, image, original) else original

    def round_atom(self, atom: Ref) -> None:
        """Where the rewritten form has a common divisor, an atom means more than the simplex can tell."""
        form = operand(self.graph, atom, 0)
        image = self.image_of(form)
        divisor = Z.of(0)
        for position in range(leaf_count(self.graph, image)):
            divisor = Z.gcd(divisor, coefficient_at(self.graph, image, position).numerator)
        if Z.is_one(divisor) or not is_integral(self.graph, form) or not is_integral(self.graph, image):
            return
        for is_strict in range(2 if shape_of(self.graph, atom) == Shape.EQUALS else 1):
            limit = Q.subtract(number(self.graph, atom, 0), Q.of(is_strict))
            written = self.term_for(self.linear.bound(form, Shape.AT_MOST, limit))
            rounded = self.term_for(self.linear.bound(image, Shape.AT_MOST, limit))
            if written != NO_TERM and rounded != NO_TERM:
                self.goals.push_back(relation(self.terms, Kind.IMPLIES, written, rounded))
                self.goals.push_back(relation(self.terms, Kind.IMPLIES, rounded, written))
                self.cases.resize(self.goals.size())

    def equate(self, leaf: Ref, value: Ref, cases: Ref) -> cython.bint:
        left, right = self.term_for(leaf), self.term_for(value)
        if left == NO_TERM or right == NO_TERM:
            return False
        self.add_goal(left, right, cases)
        self.add_goal(right, left, cases)
        return True

    def add_goal(self, smaller: TermId, larger: TermId, cases: Ref) -> None:
        """`cases` is a sum of selections."""
        conditions = cython.declare(vector[TermId])
        for position in range(leaf_count(self.graph, cases)):
            selection = leaf_at(self.graph, cases, position)
            if shape_of(self.graph, selection) == Shape.SELECTION:
                conditions.push_back(self.term_for(operand(self.graph, selection, 0)))
                if conditions.back() == NO_TERM:
                    return
        self.goals.push_back(relation(self.terms, Kind.LESS_EQUAL, smaller, larger))
        self.cases.push_back(conditions)

    def term_for(self, ref: Ref) -> TermId:
        """Recurses only through the few nodes that one table or one offset has added."""
        self.sources.resize(ref_to(self.graph.nodes.size()), NO_TERM)
        shape = shape_of(self.graph, ref)
        if self.sources[ref] != NO_TERM:
            return self.sources[ref]
        if shape < Shape.SUM and self.sources[complement(ref)] != NO_TERM:
            return unary(self.terms, Kind.NOT, Sort.BOOL, self.sources[complement(ref)])
        if shape == Shape.AT_MOST and (form := self.term_for(operand(self.graph, ref, 0))) != NO_TERM:
            limit = numeral(self.terms, number(self.graph, ref, 0), sort_of(self.terms, form))
            return relation(
                self.terms, Kind.GREATER if is_complemented(ref) else Kind.LESS_EQUAL, form, limit
            )
        if shape != Shape.SELECTION:
            return self.sum_for(ref) if shape == Shape.SUM else NO_TERM
        parts = cython.declare(TermId[3])
        for position in range(3):
            parts[position] = self.term_for(operand(self.graph, ref, position))
            if parts[position] == NO_TERM:
                return NO_TERM
        term = self.sources[ref] = conditional(self.terms, parts[0], parts[1], parts[2])
        if has_range(self.graph, ref):
            self.add_goal(
                numeral(self.terms, number(self.graph, ref, 0), sort_of(self.terms, term)), term, ref
            )
            self.add_goal(
                term, numeral(self.terms, number(self.graph, ref, 1), sort_of(self.terms, term)), ref
            )
        return term

    def sum_for(self, sum: Ref) -> TermId:
        summands = cython.declare(vector[TermId])
        for position in range(leaf_count(self.graph, sum)):
            summands.push_back(self.term_for(leaf_at(self.graph, sum, position)))
            if summands.back() == NO_TERM:
                return NO_TERM
        is_whole: cython.bint = is_integral(self.graph, sum)
        for summand in summands:
            is_whole &= sort_of(self.terms, summand) == Sort.INT
        sort = Sort.INT if is_whole else Sort.REAL
        for position in range(summands.size()):
            summands[position] = scaled(
                self.terms, summands[position], coefficient_at(self.graph, sum, position), sort
            )
        if summands.empty() or not Q.is_zero(offset_of(self.graph, sum)):
            summands.push_back(numeral(self.terms, offset_of(self.graph, sum), sort))
        return joined(self.terms, Kind.ADD, sort, cython.address(summands))
