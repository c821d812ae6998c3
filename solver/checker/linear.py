"""The rule `la_generic`: the negations of the literals, each times its coefficient, add up to a falsehood.

Each literal of a proof is turned into a constraint only once.
"""

import cython
from cython.cimports.farkas.solver.checker.constants import is_fraction
from cython.cimports.farkas.solver.checker.denials import Denial, Relation
from cython.cimports.farkas.solver.checker.linear import Constraint
from cython.cimports.farkas.solver.checker.step import Literal, Step, exact_literal_of, literal_of
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.terms.store import Sort, TermStore, constant_value, is_constant

from farkas.solver.checker.step import Invalid


@cython.cfunc
def holds_for_zero(relation: Relation, bound: Rational) -> cython.bint:
    if relation == Relation.EXACTLY:
        return Q.is_zero(bound)
    return Q.sign(bound) <= 0 if relation == Relation.AT_LEAST else Q.sign(bound) < 0


class Combinations:
    def __init__(self, terms: TermStore, is_strict: cython.bint) -> None:
        self.terms = terms
        self.denial = Denial(terms, is_strict)
        self.total = Accumulator()

    def check(self, step: Step) -> cython.int:
        terms = self.terms
        if step.arguments.size() != step.literals.size():
            raise Invalid("la_generic takes one coefficient for each literal")
        self.total.clear()
        bound = Q.of(0)
        relation: cython.int = Relation.EXACTLY
        for position in range(step.literals.size()):
            coefficient, formula = step.arguments[position], step.literals[position]
            is_number = is_fraction(terms, coefficient) if step.is_strict else is_constant(terms, coefficient)
            if terms.terms[coefficient].sort == Sort.BOOL or not is_number:
                raise Invalid(f"coefficient {position + 1} is not a number")
            factor = constant_value(terms, coefficient)
            if Q.is_zero(factor) and not step.is_strict:
                continue
            literal = exact_literal_of(terms, formula) if step.is_strict else literal_of(terms, formula)
            index = self.constraint_for(literal)
            if index < 0:
                raise Invalid(f"literal {position + 1} is neither an inequality nor a negated equation")
            constraint = self.constraints[index]
            if constraint.bound.relation != Relation.EXACTLY:
                factor = Q.absolute(factor)
            for summand in self.summands.data()[constraint.start : constraint.end]:
                self.total.add(summand.key, Q.multiply(factor, summand.coefficient))
            bound = Q.add_product(bound, factor, constraint.bound.value)
            if not Q.is_zero(factor):
                relation = max(relation, cython.cast(cython.int, constraint.bound.relation))

        self.total.settle()
        if not self.total.summands.empty():
            raise Invalid("the variables do not cancel in the weighted sum")
        if holds_for_zero(cython.cast(Relation, relation), bound):
            raise Invalid("the weighted sum is no contradiction")
        return 0

    def constraint_for(self, literal: Literal) -> cython.int:
        """The one that holds when the literal is false, or -1 if that is no constraint."""
        if literal >= self.denials.size():
            self.denials.resize(literal + 1, -1)
        if self.denials[literal] < 0 and self.denial.read(literal):
            start = self.summands.size()
            for summand in self.denial.form.summands:
                self.summands.push_back(summand)
            bound = self.denial.tightened(self.denial.is_strict)
            self.denials[literal] = self.constraints.size()
            self.constraints.push_back(Constraint(start, self.summands.size(), bound))
        return self.denials[literal]

    def mark_numbers(self) -> cython.long:
        for summand in self.summands:
            Q.mark(summand.coefficient)
        for constraint in self.constraints:
            Q.mark(constraint.bound.value)
        return self.summands.size() + self.constraints.size()
