"""The rule `la_generic`: the negations of the literals, each times its coefficient, add up to a falsehood.

Each negation is first brought to the form `sum = bound`, `sum >= bound` or `sum > bound`, over the terms that
are not linear operations. That is done once for each literal of a proof.
"""

import cython
from cython.cimports.farkas.solver.checker.linear import Constraint, Relation
from cython.cimports.farkas.solver.checker.step import Literal, Step, arity, literal_of
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap
from cython.cimports.farkas.solver.terms.signature import is_numeric
from cython.cimports.farkas.solver.terms.store import (
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)

from farkas.solver.checker.step import Invalid


@cython.cfunc
def holds_for_zero(relation: Relation, bound: Rational) -> cython.bint:
    if relation == Relation.EXACTLY:
        return Q.is_zero(bound)
    return Q.sign(bound) <= 0 if relation == Relation.AT_LEAST else Q.sign(bound) < 0


class Combinations:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.total = Accumulator()
        self.form = Accumulator()
        self.weights = Accumulator()

    def check(self, step: Step) -> cython.int:
        if step.arguments.size() != step.literals.size():
            raise Invalid("la_generic takes one coefficient for each literal")
        self.total.clear()
        bound = Q.of(0)
        relation: cython.int = Relation.EXACTLY
        for position in range(step.literals.size()):
            coefficient = step.arguments[position]
            if self.terms.terms[coefficient].sort == Sort.BOOL or not is_constant(self.terms, coefficient):
                raise Invalid(f"coefficient {position + 1} is not a number")
            factor = constant_value(self.terms, coefficient)
            if Q.is_zero(factor):
                continue
            index = self.denial(literal_of(self.terms, step.literals[position]))
            if index < 0:
                raise Invalid(f"literal {position + 1} is neither an inequality nor a negated equation")
            constraint = self.constraints[index]
            if constraint.relation != Relation.EXACTLY:
                factor = Q.absolute(factor)
            for summand in self.summands.data()[constraint.start : constraint.end]:
                self.total.add(summand.key, Q.multiply(factor, summand.coefficient))
            bound = Q.add_product(bound, factor, constraint.bound)
            relation = max(relation, cython.cast(cython.int, constraint.relation))

        self.total.settle()
        if not self.total.summands.empty():
            raise Invalid("the variables do not cancel in the weighted sum")
        if holds_for_zero(cython.cast(Relation, relation), bound):
            raise Invalid("the weighted sum is no contradiction")
        return 0

    def denial(self, literal: Literal) -> cython.int:
        """The constraint that holds when the literal is false, or -1 if that is no constraint."""
        if literal >= self.denials.size():
            self.denials.resize(literal + 1, -1)
        if self.denials[literal] >= 0:
            return self.denials[literal]

        terms = self.terms
        atom: TermId = literal >> 1
        atom_holds: cython.bint = literal & 1
        kind = terms.terms[atom].kind
        larger: cython.int = 0  # which side
        if kind in (Kind.LESS, Kind.LESS_EQUAL, Kind.GREATER, Kind.GREATER_EQUAL):
            is_strict: cython.bint = kind in (Kind.LESS, Kind.GREATER)
            is_rising: cython.bint = kind in (Kind.LESS, Kind.LESS_EQUAL)
            relation: Relation = Relation.ABOVE if is_strict == atom_holds else Relation.AT_LEAST
            larger = is_rising == atom_holds
        elif kind == Kind.EQUAL and atom_holds and is_numeric(terms.terms[argument(terms, atom, 0)].sort):
            relation = Relation.EXACTLY
        else:
            return -1

        self.linearize(argument(terms, atom, larger), argument(terms, atom, 1 - larger))
        start = self.summands.size()
        for summand in self.form.summands:
            self.summands.push_back(summand)
        constraint = Constraint(start, self.summands.size(), relation, Q.negate(self.form.constant))
        if relation != Relation.EXACTLY and not self.form.summands.empty():
            self.tighten(cython.address(constraint))
        self.denials[literal] = self.constraints.size()
        self.constraints.push_back(constraint)
        return self.denials[literal]

    def tighten(self, constraint: cython.pointer[Constraint]) -> None:
        """A sum of Int terms is a multiple of its coefficients' common divisor, so the bound rises to one."""
        for summand in self.form.summands:
            if self.terms.terms[summand.key].sort != Sort.INT:
                return
        scale = Q.absolute(self.form.make_primitive())
        bound = Q.multiply(constraint.bound, scale)
        least = Z.add(Q.floor(bound), Z.of(1)) if constraint.relation == Relation.ABOVE else Q.ceiling(bound)
        constraint.bound = Q.divide(Q.whole(least), scale)
        constraint.relation = Relation.AT_LEAST

    def linearize(self, larger: TermId, smaller: TermId) -> None:
        """Makes `form` their difference.

        A term is newer than its arguments. So taken newest first, each has its full weight when its turn
        comes, and a shared one is expanded only once.
        """
        self.form.clear()
        self.weights.clear()
        self.schedule(larger, Q.of(1))
        self.schedule(smaller, Q.of(-1))
        while not self.pending.empty():
            pop_heap(self.pending.begin(), self.pending.end())
            term = self.pending.back()
            self.pending.pop_back()
            self.expand(term, self.weights.summands[self.weights.positions[term]].coefficient)
        self.form.settle()

    def expand(self, term: TermId, weight: Rational) -> None:
        terms = self.terms
        kind = terms.terms[term].kind
        if kind in (Kind.ADD, Kind.SUBTRACT, Kind.NEGATE, Kind.TO_REAL):
            for position in range(arity(terms, term)):
                is_minus: cython.bint = kind == Kind.NEGATE or (kind == Kind.SUBTRACT and position > 0)
                self.schedule(argument(terms, term, position), Q.negate(weight) if is_minus else weight)
        elif kind == Kind.MULTIPLY:  # without a flaw and not constant, so exactly one factor is unknown
            unknown = term
            for position in range(arity(terms, term)):
                if is_constant(terms, argument(terms, term, position)):
                    weight = Q.multiply(weight, constant_value(terms, argument(terms, term, position)))
                else:
                    unknown = argument(terms, term, position)
            self.schedule(unknown, weight)
        elif kind == Kind.DIVIDE and not Q.is_zero(constant_value(terms, argument(terms, term, 1))):
            divisor = constant_value(terms, argument(terms, term, 1))
            self.schedule(argument(terms, term, 0), Q.divide(weight, divisor))
        else:
            self.form.add(term, weight)

    def schedule(self, term: TermId, weight: Rational) -> None:
        if is_constant(self.terms, term):
            self.form.constant = Q.add_product(self.form.constant, weight, constant_value(self.terms, term))
            return
        known = self.weights.summands.size()
        self.weights.add(term, weight)
        if self.weights.summands.size() > known:
            self.pending.push_back(term)
            push_heap(self.pending.begin(), self.pending.end())

    def mark_numbers(self) -> cython.long:
        for summand in self.summands:
            Q.mark(summand.coefficient)
        for constraint in self.constraints:
            Q.mark(constraint.bound)
        return self.summands.size() + self.constraints.size()
