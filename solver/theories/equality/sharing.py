"""The numbers that the E-graph shares with arithmetic: their sums, and their values in its model."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator, Summand
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, TRUE_LITERAL, negate, variable_of
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.equality.egraph import NO_MEMBER, EGraph, Member
from cython.cimports.farkas.solver.theories.equality.sharing import Sides, Sum
from cython.cimports.farkas.solver.theories.forms import Column, Monomial

REACH_PER_MEMBER = cython.declare(cython.int, 16)  # how far a value may move, so that few meet again


class Sharing:
    def __init__(self, egraph: EGraph, arithmetic: Arithmetic) -> None:
        self.egraph = egraph
        self.arithmetic = arithmetic
        self.index = HashIndex()
        self.difference = Accumulator()

    def begin_sum(self, member: Member, offset: Rational) -> None:
        """For the newest member."""
        self.members.push_back(member)
        self.sums.resize(member, Sum(self.summands.size(), 0, Q.of(0)))
        self.sums.push_back(Sum(self.summands.size(), 0, offset))

    def add_summand(self, column: Column, coefficient: Rational) -> None:
        self.summands.push_back(Summand(column, coefficient))
        self.sums[self.sums.size() - 1].size += 1

    def copy_sum(self, member: Member, twin: Member) -> None:
        sum = self.sums[twin]
        self.begin_sum(member, sum.offset)
        for position in range(sum.first, sum.first + sum.size):
            self.add_summand(self.summands[position].key, self.summands[position].coefficient)

    def forget(self, members: cython.int) -> None:
        while not self.members.empty() and self.members.back() >= members:
            self.members.pop_back()
        if members < self.sums.size():
            self.summands.resize(self.sums[members].first)
            self.sums.resize(members)

    def compare(self, left: Member, right: Member) -> Sides:
        """Both are TRUE_LITERAL, or both FALSE_LITERAL, if the sums differ by a constant."""
        self.difference.clear()
        for side in range(2):
            sum = self.sums[right if side else left]
            sign = Q.of(1 - 2 * side)
            self.difference.constant = Q.add_product(self.difference.constant, sign, sum.offset)
            for position in range(sum.first, sum.first + sum.size):
                self.difference.add(
                    self.summands[position].key, Q.multiply(sign, self.summands[position].coefficient)
                )
        self.difference.settle()
        if self.difference.summands.empty():
            truth = TRUE_LITERAL if Q.is_zero(self.difference.constant) else FALSE_LITERAL
            return Sides(truth, truth)
        self.difference.make_primitive()
        self.monomials.clear()
        for summand in self.difference.summands:
            self.monomials.push_back(Monomial(summand.key, summand.coefficient.numerator))
        value = Q.negate(self.difference.constant)
        at_most = self.arithmetic.sum_at_most(cython.address(self.monomials), value, False)
        below = self.arithmetic.sum_at_most(cython.address(self.monomials), value, True)
        # A model may ignore a branch or a cut, but not these, although they need not be decided.
        self.arithmetic.atoms[variable_of(at_most)].is_input = True
        self.arithmetic.atoms[variable_of(below)].is_input = True
        return Sides(at_most, negate(below))

    def evaluate(self) -> None:
        """Once the arithmetic is satisfied. Members are then equal in the model just if their keys are."""
        self.keys = self.egraph.roots
        if self.members.empty():
            return
        self.arithmetic.fix_model()
        self.values.resize(self.sums.size(), Q.of(0))
        self.index.truncate(0)
        self.holders.clear()
        for member in self.members:
            sum = self.sums[member]
            for position in range(sum.first, sum.first + sum.size):
                summand = self.summands[position]
                sum.offset = Q.add_product(
                    sum.offset, summand.coefficient, self.arithmetic.model_value(summand.key)
                )
            self.values[member] = sum.offset
            self.keys[member] = self.first_with_value(member)

    def first_with_value(self, member: Member) -> Member:
        hash = mix(0, Q.fingerprint(self.values[member]))
        entry = first_candidate(self.index, hash)
        while entry >= 0:
            if Q.equal(self.values[self.holders[entry]], self.values[member]):
                return self.holders[entry]
            entry = next_candidate(self.index, entry)
        self.index.add(hash)
        self.holders.push_back(member)
        return member

    def spread(self) -> cython.bint:
        """Moves apart the arguments that are equal only by chance. True if the values are now out of date."""
        moves = self.moves
        self.holders.assign(self.sums.size(), NO_MEMBER)
        for member in self.members:
            if self.egraph.uses[member].empty():
                continue
            rival = self.holders[self.keys[member]]
            if rival == NO_MEMBER:
                self.holders[self.keys[member]] = member
            elif self.egraph.roots[rival] != self.egraph.roots[member]:
                for side in range(2):
                    sum = self.sums[rival if side else member]
                    reach = REACH_PER_MEMBER * self.members.size()
                    if sum.size and self.arithmetic.nudge(self.summands[sum.first + sum.size - 1].key, reach):
                        self.moves += 1
                        if side:
                            self.holders[self.keys[member]] = member
                        break
        return self.moves > moves

    def mark_numbers(self) -> cython.long:
        for sum in self.sums:
            Q.mark(sum.offset)
        for summand in self.summands:
            Q.mark(summand.coefficient)
        for value in self.values:
            Q.mark(value)
        return self.sums.size() + self.summands.size()
