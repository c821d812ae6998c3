"""The paper's structure, a value for each numeric variable, and the constraints that it makes true or false.

Variables are numbered against the order of assignment. A form starts with its lowest variable, with a
positive coefficient, so a positive literal is an upper bound on its leader and a negative one a lower bound.
While a variable is assigned, each listed constraint that it leads has a truth value on the trail, and the
right one.

Values are c + kδ. They form a dense ordered vector space, so they satisfy the same clauses as rationals can.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.heap import NumberOwner
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    Literal,
    Variable,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import (
    BY_THEORY,
    NO_THEORY,
    Assignment,
    Trail,
    assign,
    is_false,
    is_open,
    reason_of,
)
from cython.cimports.farkas.solver.searches.gdpll.snapshot import term_count, term_of
from cython.cimports.farkas.solver.searches.gdpll.structure import (
    AFTER,
    AT,
    BEFORE,
    NO_ANCHOR,
    Constraint,
    cut_at,
    leader_of,
    precedes,
)
from cython.cimports.farkas.solver.support.checks import CHECKED, require
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.theories.forms import (
    NO_COLUMN,
    Column,
    Forms,
    Monomial,
    is_slack,
    monomial_of,
    size_of,
)


class Structure(NumberOwner):
    def __init__(self, trail: Trail, is_integral: cython.bint) -> None:
        self.trail = trail
        self.is_integral = is_integral
        self.forms = Forms()
        self.index = HashIndex()
        self.sum = Accumulator()
        self.delta = Q.of(1)
        self.index.add(0)
        self.constraints.push_back(Constraint(NO_COLUMN, NO_COLUMN, False, False, Q.of(0)))  # TRUE_LITERAL

    def new_variable(self) -> Column:
        """All come before the first constraint."""
        self.led.resize(self.led.size() + 1)
        self.values.push_back(D.of(0))
        self.levels.push_back(0)
        return self.forms.variable(self.is_integral)

    def new_proposition(self) -> Literal:
        self.index.add(mix(0, self.constraints.size()))
        self.constraints.push_back(Constraint(NO_COLUMN, NO_COLUMN, False, False, Q.of(0)))
        return positive(self.trail.new_variable(NO_THEORY))

    def at_most(
        self, sum: cython.pointer[vector[Monomial]], constant: Rational, is_strict: cython.bint
    ) -> Literal:
        """The literal for sum <= constant, or < if strict. Overwrites the sum, which is not empty."""
        divisor = cython.declare(Integer)
        form = self.forms.form(sum, cython.address(divisor))
        constant = Q.divide(constant, Q.whole(divisor))
        is_flipped: cython.bint = not Z.is_positive(divisor)
        is_strict ^= is_flipped
        hash = mix(
            mix(mix(is_strict, form), Z.fingerprint(constant.numerator)), Z.fingerprint(constant.denominator)
        )
        variable = first_candidate(self.index, hash)
        while variable >= 0:
            known = self.constraints[variable]
            if known.form == form and known.is_strict == is_strict and Q.equal(known.constant, constant):
                break
            variable = next_candidate(self.index, variable)
        else:
            self.index.add(hash)
            leader = term_of(self.forms, form, 0).column
            self.constraints.push_back(Constraint(form, leader, is_strict, False, constant))
            variable = self.trail.new_variable(NO_THEORY)
        self.enlist(variable)
        return positive(variable) ^ is_flipped

    def enlist(self, variable: Variable) -> None:
        constraint = cython.address(self.constraints[variable])
        if constraint.leader != NO_COLUMN and not constraint.is_listed:
            constraint.is_listed = True
            self.led[constraint.leader].push_back(variable)

    def threshold(self, variable: Variable) -> DeltaRational:
        """The value of its leader at which a constraint's form meets the constant."""
        form = self.constraints[variable].form
        rest = D.exactly(self.constraints[variable].constant)
        for position in range(1, size_of(self.forms, form)):
            term = monomial_of(self.forms, form, position)
            rest = D.add_product(rest, Q.whole(Z.negate(term.coefficient)), self.values[term.column])
        coefficient = term_of(self.forms, form, 0).coefficient
        return rest if Z.is_one(coefficient) else D.scale(rest, Q.invert(Q.whole(coefficient)))

    def cut_line(self, leader: Column) -> None:
        """Sets the cuts of the constraints that the next variable leads."""
        self.cuts.resize(self.constraints.size())
        for variable in self.led[leader]:
            form = self.constraints[variable].form
            anchor = monomial_of(self.forms, form, 1).column if is_slack(self.forms, form) else NO_ANCHOR
            cut = cut_at(
                self.threshold(variable), BEFORE if self.constraints[variable].is_strict else AFTER, anchor
            )
            if self.is_integral:
                cut = cut_at(D.whole(greatest_whole(cut.value.real, cut.side == BEFORE)), AFTER, anchor)
            self.cuts[variable] = cut

    def evaluate(self, leader: Column) -> None:
        """On a new level, once the variable has a value in its feasible set."""
        self.levels[leader] = self.trail.level
        point = cut_at(self.values[leader], AT, leader)
        for variable in self.led[leader]:
            literal = positive(variable) ^ precedes(self.cuts[variable], point)
            if CHECKED:
                require(not is_false(self.trail, literal), "a value respects the bounds on the trail")
            if is_open(self.trail, literal):
                assign(self.trail, literal, BY_THEORY)

    def retract(self, leader: Column) -> None:
        """Takes back the truth values that `combine` gave, which the trail does not list."""
        for variable in self.led[leader]:
            if reason_of(self.trail, positive(variable)) == BY_THEORY:
                self.trail.values[positive(variable)] = 0
                self.trail.values[negate(positive(variable))] = 0

    def combine(self, lower: Literal, upper: Literal) -> Literal:
        """From l <= x and x <= u, which leave x no value, the false literal l <= u.

        Between integers it asks for enough room to hold one, as the dark shadow of Pugh's Omega test does.
        """
        below = term_of(self.forms, self.constraints[variable_of(lower)].form, 0).coefficient
        above = term_of(self.forms, self.constraints[variable_of(upper)].form, 0).coefficient
        self.sum.clear()
        is_strict: cython.bint = self.add_inequality(lower, above) | self.add_inequality(upper, below)
        constant = self.sum.constant
        if self.is_integral and not Z.is_one(below) and not Z.is_one(above):
            self.has_guessed = True
            room = Z.multiply(Z.subtract(below, Z.of(1)), Z.subtract(above, Z.of(1)))
            constant = Q.subtract(constant, Q.whole(room))
        self.sum.settle()
        if self.sum.summands.empty():
            return FALSE_LITERAL
        self.monomials.clear()
        for summand in self.sum.summands:
            self.monomials.push_back(Monomial(summand.key, summand.coefficient.numerator))
        literal = self.at_most(cython.address(self.monomials), constant, is_strict)
        if is_open(self.trail, literal):
            self.trail.values[literal] = -1
            self.trail.values[negate(literal)] = 1
            level = self.levels[leader_of(self, literal)]
            self.trail.assignments[variable_of(literal)] = Assignment(level, BY_THEORY)
        if CHECKED:
            require(is_false(self.trail, literal), "the shadow of a conflict is false")
        return literal

    def add_inequality(self, literal: Literal, factor: Integer) -> cython.bint:
        """Adds a multiple of the literal, read as sum <= constant, to `sum`. Returns whether it is strict."""
        constraint = self.constraints[variable_of(literal)]
        constant = Q.negate(constraint.constant) if is_negated(literal) else constraint.constant
        is_strict: cython.bint = constraint.is_strict ^ is_negated(literal)
        if self.is_integral:
            constant, is_strict = Q.whole(greatest_whole(constant, is_strict)), False
        self.sum.constant = Q.add_product(self.sum.constant, Q.whole(factor), constant)
        if is_negated(literal):
            factor = Z.negate(factor)
        for position in range(term_count(self.forms, constraint.form)):
            term = term_of(self.forms, constraint.form, position)
            self.sum.add(term.column, Q.whole(Z.multiply(factor, term.coefficient)))
        return is_strict

    def fix_delta(self) -> None:
        """Once all variables are assigned: finds a value for δ that changes the truth of no constraint."""
        self.delta = Q.of(1)
        for leader in range(self.led.size()):
            for variable in self.led[leader]:
                gap = D.subtract(self.values[leader], self.threshold(variable))
                if Q.sign(gap.real) * Q.sign(gap.delta) < 0:
                    half_way = Q.divide(gap.real, Q.multiply(Q.of(-2), gap.delta))
                    if Q.less(half_way, self.delta):
                        self.delta = half_way

    def mark_numbers(self) -> cython.long:
        Q.mark(self.delta)
        for constraint in self.constraints:
            Q.mark(constraint.constant)
        for value in self.values:
            D.mark(value)
        return self.constraints.size() + self.values.size()


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def greatest_whole(bound: Rational, is_strict: cython.bint) -> Integer:
    return Z.subtract(Q.ceiling(bound), Z.of(1)) if is_strict else Q.floor(bound)
