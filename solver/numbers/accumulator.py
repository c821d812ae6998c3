"""A sparse linear sum under construction. It is scratch space: it does not survive a garbage collection."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Summand, by_key
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import sort


class Accumulator:
    def __init__(self) -> None:
        self.clear()

    def add(self, key: cython.int, coefficient: Rational) -> None:
        if key >= self.positions.size():
            self.positions.resize(key + 1, -1)
        position = self.positions[key]
        if position < 0:
            self.positions[key] = self.summands.size()
            self.summands.push_back(Summand(key, coefficient))
        else:
            self.summands[position].coefficient = Q.add(self.summands[position].coefficient, coefficient)

    def settle(self) -> None:
        """Drops zeros and sorts by key. Nothing more may be added before `clear`."""
        kept: cython.int = 0
        for summand in self.summands:
            self.positions[summand.key] = -1
            if not Q.is_zero(summand.coefficient):
                self.summands[kept] = summand
                kept += 1
        self.summands.resize(kept)
        sort(self.summands.begin(), self.summands.end(), by_key)

    def make_primitive(self) -> Rational:
        """Scales a settled sum to coprime whole coefficients, the first positive. Returns the factor."""
        numerators, denominators = Z.of(0), Z.of(1)
        for summand in self.summands:
            numerators = Z.gcd(numerators, summand.coefficient.numerator)
            if not Q.is_whole(summand.coefficient):
                denominators = Z.lcm(denominators, summand.coefficient.denominator)
        factor = Q.reduced(denominators, numerators)
        if Q.sign(self.summands[0].coefficient) < 0:
            factor = Q.negate(factor)
        if not Q.is_one(factor):
            for position in range(self.summands.size()):
                self.summands[position].coefficient = Q.multiply(self.summands[position].coefficient, factor)
            self.constant = Q.multiply(self.constant, factor)
        return factor

    def clear(self) -> None:
        for summand in self.summands:
            self.positions[summand.key] = -1
        self.summands.clear()
        self.constant = Q.of(0)
