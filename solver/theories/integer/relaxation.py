"""The real relaxation, with the means by which the integer techniques state what they find.

Every deduction becomes a clause over the bounds that it used, valid whatever is asserted, assumed or popped.
"""

import cython
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.numbers import delta as D, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    negate,
    variable_of,
)
from cython.cimports.farkas.solver.settings import ArithmeticSettings, IntegerSettings
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import (
    Column,
    Monomial,
    is_integer,
    is_slack,
    monomial_of,
    size_of,
)
from cython.cimports.farkas.solver.theories.simplex.bounds import Side, bound_at
from cython.cimports.farkas.solver.theories.simplex.real_theory import RealTheory


class Relaxation(RealTheory):
    def __init__(
        self,
        settings: ArithmeticSettings,
        integer_settings: IntegerSettings,
        budget: Budget,
        statistics: Statistics,
    ) -> None:
        super().__init__(settings, budget, statistics)
        self.integer_settings = integer_settings
        self.sum = Accumulator()
        self.split = Accumulator()
        self.random = settings.random_seed

    def reseed(self, seed: cython.long) -> None:
        self.random = self.simplex.random = seed

    def find_fractional(self) -> cython.bint:
        self.fractional.clear()
        self.integer_variables = 0
        for column in range(self.simplex.values.size()):
            if is_integer(self.forms, column) and not is_slack(self.forms, column):
                self.integer_variables += 1
                if not D.is_whole(self.simplex.values[column]):
                    self.fractional.push_back(column)
        return not self.fractional.empty()

    def add_column(self, column: Column, factor: Rational) -> None:
        """Adds a multiple of a column to `sum`, spelled out in variables."""
        if not is_slack(self.forms, column):
            self.sum.add(column, factor)
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            self.sum.add(monomial.column, Q.multiply(factor, Q.whole(monomial.coefficient)))

    def take_upper_bound(self) -> Literal:
        """The literal for `sum` <= 0. Clears the sum."""
        self.sum.settle()
        constant = self.sum.constant
        if self.sum.summands.empty():
            self.sum.clear()
            return TRUE_LITERAL if Q.sign(constant) <= 0 else FALSE_LITERAL
        factor = self.sum.make_primitive()
        flipped: cython.bint = Q.sign(factor) < 0
        return self.at_most(self.take_column(), Q.negate(Q.multiply(constant, factor)), flipped) ^ flipped

    def take_column(self) -> Column:
        """The column for the direction of `sum`, which is not constant. Clears the sum."""
        self.sum.settle()
        self.sum.make_primitive()
        self.monomials.clear()
        for summand in self.sum.summands:
            self.monomials.push_back(Monomial(summand.key, summand.coefficient.numerator))
        self.sum.clear()
        divisor = cython.declare(Integer)
        return self.forms.form(cython.address(self.monomials), cython.address(divisor))

    def cite(self, column: Column, side: Side) -> None:
        self.supports.push_back(self.bounds.stack[bound_at(self.bounds, column, side)].reason)

    def withdraw(self) -> None:
        """Gives up the deduction under way."""
        self.sum.clear()
        self.split.clear()
        self.supports.clear()

    def conclude(self, conclusion: Literal) -> None:
        """Learns that the cited bounds imply a literal, which may be FALSE_LITERAL."""
        if self.journal is not None:
            self.hint_split(conclusion)
        self.lemmas.push_back(NO_LITERAL)
        self.lemmas.push_back(conclusion)
        for support in self.supports:
            self.lemmas.push_back(negate(support))
        self.withdraw()

    def hint_split(self, conclusion: Literal) -> None:
        first_number = self.journal.numbers.size()
        for summand in self.split.summands:
            self.journal.cite(summand.key)
            self.journal.numbers.push_back(summand.coefficient)
        self.journal.numbers.push_back(self.split.constant)
        lemma = cython.declare(vector[Literal])
        lemma.push_back(conclusion)
        for support in self.supports:
            lemma.push_back(negate(support))
        self.journal.hint(Note.INTEGER_HINT, cython.address(lemma), first_number)

    def branch(self, literal: Literal) -> None:
        """Has the engine try this side first. From now on the atom is decided like any other."""
        self.trail.promote(variable_of(literal))
        self.trail.request = literal

    def model_value(self, variable: Column) -> Rational:
        if variable < self.solution.size():
            return self.solution[variable]
        return RealTheory.model_value(self, variable)

    def mark_numbers(self) -> cython.long:
        for value in self.solution:
            Q.mark(value)
        return self.solution.size() + RealTheory.mark_numbers(self)
