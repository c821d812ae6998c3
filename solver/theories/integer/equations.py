"""Solves linear equations over integers and reals (Griggio, "A Practical Approach to SMT(LA(Z))").

Each equation holds a column at a value that stays symbolic. So a solution shows which equations it rests on,
and with which multipliers, and the steps are the same whatever the values. Real variables are eliminated
first. Among integers, Euclid's steps change variables until one has a unit coefficient. That leaves an
integer expression equal to a combination of the held columns: the equations have a solution if and only if
each such combination is whole.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator, Summand
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, tick
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap, vector
from cython.cimports.farkas.solver.theories.forms import (
    Column,
    Forms,
    is_integer,
    is_slack,
    monomial_of,
    size_of,
)
from cython.cimports.farkas.solver.theories.integer.equations import Key

LARGEST_USEFUL_BITS = cython.declare(cython.long, 1000)


class Equations:
    def __init__(self, forms: Forms, budget: Budget) -> None:
        self.forms = forms
        self.budget = budget
        self.sum = Accumulator()

    def reset(self) -> None:
        self.columns = self.forms.definitions.size()
        self.solutions.clear()
        self.solved.clear()
        self.ranks.assign(2 * self.columns, -1)

    def reduce(self, column: Column) -> None:
        """Writes a column as `expression`, over the unknowns that are left, plus `held`."""
        if not is_slack(self.forms, column):
            self.add(column, Q.of(1))
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            self.add(monomial.column, Q.whole(monomial.coefficient))
        while not self.queue.empty():
            if exhausted(self.budget):
                self.queue.clear()  # the result means nothing, and callers ask the budget
                break
            rank = -self.queue[0]
            pop_heap(self.queue.begin(), self.queue.end())
            self.queue.pop_back()
            solved = cython.address(self.sum.summands[self.sum.positions[self.solved[rank]]])
            factor, solved.coefficient = solved.coefficient, Q.of(0)
            if not Q.is_zero(factor):
                tick(self.budget, 4 * self.solutions[rank].size())
                for summand in self.solutions[rank]:
                    self.add(summand.key, Q.multiply(factor, summand.coefficient))
        self.sum.settle()
        self.expression.clear()
        self.held.clear()
        for summand in self.sum.summands:
            if self.is_held(summand.key):
                self.held.push_back(Summand(summand.key - self.columns, summand.coefficient))
            else:
                self.expression.push_back(summand)
        self.sum.clear()

    def hold(self, column: Column) -> cython.bint:
        """Adds an equation. True if that needs the combination that it leaves in `held` to be whole.

        Collects garbage.
        """
        tick(self.budget, collect_garbage())
        self.reduce(column)
        if self.expression.empty() or exhausted(self.budget):
            return False
        self.held.push_back(Summand(column, Q.of(-1)))
        for position in range(self.expression.size()):
            if self.is_real(self.expression[position].key):
                self.solve_for(position)
                return False
        factor = Q.invert(self.integer_content())
        for position in range(self.held.size()):
            self.held[position].coefficient = Q.multiply(self.held[position].coefficient, factor)
        for position in range(self.expression.size()):
            self.expression[position].coefficient = Q.multiply(self.expression[position].coefficient, factor)
        while not exhausted(self.budget):
            least: cython.int = 0
            for position in range(self.expression.size()):
                size = Z.absolute(self.expression[position].coefficient.numerator)
                if not Z.less(Z.absolute(self.expression[least].coefficient.numerator), size):
                    least = position
            if Z.is_unit(self.expression[least].coefficient.numerator):
                self.solve_for(least)
                break
            self.shrink_coefficients(least)
        return True

    def integer_content(self) -> Rational:
        """The step between the values of `expression`; zero if it has a real unknown, or no unknown."""
        numerators, denominators = Z.of(0), Z.of(1)
        for summand in self.expression:
            if self.is_real(summand.key):
                return Q.of(0)
            numerators = Z.gcd(numerators, summand.coefficient.numerator)
            denominators = Z.lcm(denominators, summand.coefficient.denominator)
        return Q.reduced(numerators, denominators)

    def solve(
        self, point: cython.pointer[vector[Rational]], values: cython.pointer[vector[Rational]]
    ) -> None:
        """Holds the columns as at `point`, and rounds the unknowns that are left. `values` is by key."""
        values.assign(self.ranks.size(), Q.of(0))
        for column in range(self.columns):
            values[0][column] = point[0][column]
            values[0][self.columns + column] = point[0][column]
        for rank in range(self.solved.size()):
            if self.solutions[rank].back().key >= 2 * self.columns:  # a change of variables
                value = values[0][self.solved[rank]]
                for position in range(self.solutions[rank].size() - 1):
                    summand = self.solutions[rank][position]
                    value = Q.add_product(value, Q.negate(summand.coefficient), values[0][summand.key])
                values[0][self.solutions[rank].back().key] = value
        for key in range(self.ranks.size()):
            if not self.is_held(key) and not self.is_real(key):
                values[0][key] = Q.whole(Q.nearest(values[0][key]))
        for rank in range(self.solved.size() - 1, -1, -1):
            value = Q.of(0)
            for summand in self.solutions[rank]:
                value = Q.add_product(value, summand.coefficient, values[0][summand.key])
            values[0][self.solved[rank]] = value

    def has_exploded(self) -> cython.bint:
        """Whether the last equation had coefficients so long that an optional step should give up."""
        return not self.held.empty() and Q.bit_length(self.held[0].coefficient) > LARGEST_USEFUL_BITS

    def is_held(self, key: Key) -> cython.bint:
        return self.columns <= key < 2 * self.columns

    def is_real(self, key: Key) -> cython.bint:
        return key < self.columns and not is_integer(self.forms, key)

    def add(self, key: Key, coefficient: Rational) -> None:
        known = self.sum.summands.size()
        self.sum.add(key, coefficient)
        if self.ranks[key] >= 0 and self.sum.summands.size() > known:
            self.queue.push_back(-self.ranks[key])
            push_heap(self.queue.begin(), self.queue.end())

    def new_solution(self, key: Key) -> cython.pointer[vector[Summand]]:
        self.ranks[key] = self.solved.size()
        self.solved.push_back(key)
        self.solutions.resize(self.solved.size())
        return cython.address(self.solutions.back())

    def solve_for(self, position: cython.int) -> None:
        """From `expression` + `held` = 0. The solution ends in a held column."""
        pivot = self.expression[position]
        factor = Q.negate(Q.invert(pivot.coefficient))
        solution = self.new_solution(pivot.key)
        for summand in self.expression:
            if summand.key != pivot.key:
                solution.push_back(Summand(summand.key, Q.multiply(factor, summand.coefficient)))
        for summand in self.held:
            solution.push_back(Summand(self.columns + summand.key, Q.multiply(factor, summand.coefficient)))

    def shrink_coefficients(self, position: cython.int) -> None:
        """Changes variables to make the other coefficients remainders. The new parameter comes last."""
        pivot = self.expression[position]
        solution = self.new_solution(pivot.key)
        kept: cython.int = 0
        for summand in self.expression:
            if summand.key == pivot.key:
                continue
            quotient = Q.whole(Z.negate(Q.nearest(Q.divide(summand.coefficient, pivot.coefficient))))
            solution.push_back(Summand(summand.key, quotient))
            remainder = Q.add_product(summand.coefficient, quotient, pivot.coefficient)
            if not Q.is_zero(remainder):
                self.expression[kept] = Summand(summand.key, remainder)
                kept += 1
        self.expression.resize(kept)
        self.expression.push_back(Summand(self.ranks.size(), pivot.coefficient))
        solution.push_back(Summand(self.ranks.size(), Q.of(1)))
        self.ranks.push_back(-1)

    def mark_numbers(self) -> cython.long:
        count: cython.long = 0
        for rank in range(self.solutions.size()):
            count += self.solutions[rank].size()
            for summand in self.solutions[rank]:
                Q.mark(summand.coefficient)
        return count
