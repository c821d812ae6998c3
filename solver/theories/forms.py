"""The columns of an arithmetic theory: variables, and one slack for each linear form over them.

A form has coprime integer coefficients, the first positive, so all multiples of it share a slack.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.theories.forms import (
    NO_COLUMN,
    Column,
    Definition,
    Monomial,
    by_column,
    monomial_of,
    size_of,
)


class Forms:
    def __init__(self) -> None:
        self.index = HashIndex()

    def variable(self, is_integer: cython.bint) -> Column:
        self.definitions.push_back(Definition(self.monomials.size(), 0, is_integer))
        return self.index.add(mix(0, self.definitions.size()))

    def form(self, monomials: cython.pointer[vector[Monomial]], divisor: cython.pointer[Integer]) -> Column:
        """The column that equals a sum over distinct variables, divided by `divisor`, which it sets."""
        sort(monomials.begin(), monomials.end(), by_column)
        terms = monomials.data()
        size = monomials.size()
        common = Z.of(0)
        for position in range(size):
            common = Z.gcd(common, terms[position].coefficient)
        divisor[0] = common if Z.is_positive(terms[0].coefficient) else Z.negate(common)
        if size == 1:
            return terms[0].column

        hash = mix(0, size)
        integral: cython.bint = True
        for position in range(size):
            terms[position].coefficient = Z.divide_exactly(terms[position].coefficient, divisor[0])
            hash = mix(mix(hash, terms[position].column), Z.fingerprint(terms[position].coefficient))
            integral &= self.definitions[terms[position].column].is_integer
        column = first_candidate(self.index, hash)
        while column != NO_COLUMN:
            if size_of(self, column) == size:
                for position in range(size):
                    known = monomial_of(self, column, position)
                    if known.column != terms[position].column or not Z.equal(
                        known.coefficient, terms[position].coefficient
                    ):
                        break
                else:
                    return column
            column = next_candidate(self.index, column)
        self.definitions.push_back(Definition(self.monomials.size(), size, integral))
        for position in range(size):
            self.monomials.push_back(terms[position])
        return self.index.add(hash)

    def truncate(self, columns: cython.int) -> None:
        if columns < self.definitions.size():
            self.monomials.resize(self.definitions[columns].first)
            self.definitions.resize(columns)
            self.index.truncate(columns)

    def mark_numbers(self) -> cython.long:
        for monomial in self.monomials:
            Z.mark(monomial.coefficient)
        return self.monomials.size()
