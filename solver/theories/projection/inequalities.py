"""A stack of normalized inequalities, each of which remembers the two that it follows from."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import mix
from cython.cimports.farkas.solver.theories.forms import Column, Monomial
from cython.cimports.farkas.solver.theories.projection.inequalities import (
    NO_PARENT,
    Inequality,
    InequalityId,
    sum_of,
)
from cython.cimports.libc.limits import INT_MAX


class Inequalities:
    def __init__(self, is_integer: cython.bint) -> None:
        self.is_integer = is_integer

    def add(
        self,
        constant: Rational,
        is_strict: cython.bint,
        first_parent: InequalityId,
        second_parent: InequalityId,
    ) -> InequalityId:
        """Takes the sorted `sum`, and divides by its gcd. Over the integers that rounds the constant."""
        divisor = Z.of(0)
        for monomial in self.sum:
            divisor = Z.gcd(divisor, monomial.coefficient)
        if not self.sum.empty() and not Z.is_one(divisor):
            constant = Q.divide(constant, Q.whole(divisor))
        was_rounded: cython.bint = self.is_integer and not Q.is_whole(constant)
        if was_rounded:
            constant = Q.whole(Q.floor(constant))

        first = self.monomials.size()
        hash = mix(0, self.sum.size())
        for monomial in self.sum:
            coefficient = Z.divide_exactly(monomial.coefficient, divisor)
            self.monomials.push_back(Monomial(monomial.column, coefficient))
            if not Z.is_positive(self.sum[0].coefficient):
                coefficient = Z.negate(coefficient)
            hash = mix(mix(hash, monomial.column), Z.fingerprint(coefficient))
        self.entries.push_back(
            Inequality(
                first, self.sum.size(), constant, is_strict, was_rounded, hash, first_parent, second_parent
            )
        )
        self.sum.clear()
        return self.entries.size() - 1

    def opposite(self, original: InequalityId) -> InequalityId:
        """The other half of the equality, with the same parents."""
        entry = self.entries[original]
        self.copy_sum(original)
        for position in range(entry.size):
            self.sum[position].coefficient = Z.negate(self.sum[position].coefficient)
        return self.add(Q.negate(entry.constant), False, entry.first_parent, entry.second_parent)

    def copy_sum(self, original: InequalityId) -> None:
        for position in range(self.entries[original].size):
            self.sum.push_back(sum_of(self, original)[position])

    def combine(
        self, lower: InequalityId, upper: InequalityId, variable: Column, is_dark: cython.bint
    ) -> InequalityId:
        """From l <= bz and cz <= u: cl <= bu, or in the dark shadow cl + (b - 1)(c - 1) <= bu."""
        b = Z.negate(self.coefficient(lower, variable))
        c = self.coefficient(upper, variable)
        below, above = self.entries[lower], self.entries[upper]
        left, right = sum_of(self, lower), sum_of(self, upper)
        left_end, right_end = left + below.size, right + above.size
        while left != left_end or right != right_end:
            column: Column = min(
                left.column if left != left_end else INT_MAX, right.column if right != right_end else INT_MAX
            )
            coefficient = Z.of(0)
            if left != left_end and left.column == column:
                coefficient = Z.multiply(c, left.coefficient)
                left += 1
            if right != right_end and right.column == column:
                coefficient = Z.add_product(coefficient, b, right.coefficient)
                right += 1
            if not Z.is_zero(coefficient):
                self.sum.push_back(Monomial(column, coefficient))
        constant = Q.add_product(Q.multiply(Q.whole(c), below.constant), Q.whole(b), above.constant)
        if is_dark:
            constant = Q.subtract(
                constant, Q.whole(Z.multiply(Z.subtract(b, Z.of(1)), Z.subtract(c, Z.of(1))))
            )
        return self.add(constant, below.is_strict or above.is_strict, lower, upper)

    def coefficient(self, inequality: InequalityId, variable: Column) -> Integer:
        monomials = sum_of(self, inequality)
        for position in range(self.entries[inequality].size):
            if monomials[position].column == variable:
                return monomials[position].coefficient
        return Z.of(0)

    def alignment(self, first: InequalityId, second: InequalityId) -> cython.int:
        """1 if the two have the same sum, -1 if opposite sums, or else 0."""
        if self.entries[first].size != self.entries[second].size:
            return 0
        left, right = sum_of(self, first), sum_of(self, second)
        sign = Z.sign(left.coefficient) * Z.sign(right.coefficient)
        for position in range(self.entries[first].size):
            if left[position].column != right[position].column or not Z.equal(
                left[position].coefficient, Z.multiply(Z.of(sign), right[position].coefficient)
            ):
                return 0
        return sign

    def trace(self, core: cython.pointer[vector[InequalityId]], first_derived: InequalityId) -> cython.bint:
        """Replaces the members from `first_derived` on by their older ancestors, each listed once.

        Returns whether that met a hypothesis: one of the newer inequalities that has no parents.
        """
        self.is_traced.resize(self.entries.size(), False)
        for inequality in core[0]:
            self.visit(inequality)
        core.clear()
        met_hypothesis: cython.bint = False
        position: cython.int = 0
        while position < self.traced.size():
            inequality = self.traced[position]
            position += 1
            if inequality < first_derived:
                core.push_back(inequality)
            elif self.entries[inequality].first_parent == NO_PARENT:
                met_hypothesis = True
            else:
                self.visit(self.entries[inequality].first_parent)
                self.visit(self.entries[inequality].second_parent)
        for inequality in self.traced:
            self.is_traced[inequality] = False
        self.traced.clear()
        return met_hypothesis

    def visit(self, inequality: InequalityId) -> None:
        if not self.is_traced[inequality]:
            self.is_traced[inequality] = True
            self.traced.push_back(inequality)

    def truncate(self, size: cython.int) -> None:
        if size < self.entries.size():
            self.monomials.resize(self.entries[size].first)
            self.entries.resize(size)

    def mark_numbers(self) -> cython.long:
        for entry in self.entries:
            Q.mark(entry.constant)
        for monomial in self.monomials:
            Z.mark(monomial.coefficient)
        return self.entries.size() + self.monomials.size()
