"""A conjunction of inequalities, from which variables are removed one at a time.

An equality is two opposite inequalities. Substituting it combines each bound with the half of the other sign,
so that a core names only the half that took part.

Two rules hold the growth back. Of parallel inequalities only the tightest stays. And a combination of more
than k + 1 inequalities, in which k eliminated variables occur, is redundant (Chernikov, Imbert). The second
rule counts on the inequalities that the first drops, so the one that stays stands in for both: it gets the
intersection of their histories and the union of their supports.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, spend, tick
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, next_candidate
from cython.cimports.farkas.solver.theories.forms import Column
from cython.cimports.farkas.solver.theories.projection.inequalities import Inequalities, InequalityId, sum_of
from cython.cimports.farkas.solver.theories.projection.system import (
    NO_MEMBER,
    Bits,
    Member,
    Removal,
    bit,
    count_ones,
    must_stop,
    opposite_at,
    width_at,
)

COMBINATIONS_PER_UNIT = cython.declare(cython.long, 256)  # of the resource limit
TICKS_PER_COMBINATION = cython.declare(cython.long, 32)


class System:
    def __init__(self, is_integer: cython.bint, budget: Budget) -> None:
        self.budget = budget
        self.inequalities = Inequalities(is_integer)
        self.index = HashIndex()

    def clear(self) -> None:
        """Drops the members. What led to them stays."""
        self.members.clear()
        self.index.truncate(0)
        self.is_refuted = self.has_histories = False

    def release(self) -> None:
        """Gives back the memory of an elimination that a limit cut short."""
        self.inequalities = Inequalities(self.inequalities.is_integer)
        self.index = HashIndex()
        self.members.clear()
        self.members.shrink_to_fit()

    def require(self, inequality: InequalityId) -> None:
        self.has_histories = False
        self.admit(Member(inequality, NO_MEMBER, 0, 0))

    def admit(self, member: Member) -> cython.bint:
        """False if the inequality adds nothing."""
        entries = self.inequalities.entries.data()
        new = entries[member.inequality]
        if new.size == 0:
            if Q.sign(new.constant) >= new.is_strict:
                return False
            self.refute(member.inequality, member.inequality)
            return True

        position: cython.int = NO_MEMBER
        member.opposite = NO_MEMBER
        candidate = first_candidate(self.index, new.hash)
        while candidate != NO_MEMBER:
            alignment = self.inequalities.alignment(member.inequality, self.members[candidate].inequality)
            if alignment > 0:
                position = candidate
            elif alignment < 0:
                member.opposite = candidate
            candidate = next_candidate(self.index, candidate)
        if position == NO_MEMBER:
            position = self.index.add(new.hash)
            self.members.push_back(member)
        else:
            parallel = cython.address(self.members[position])
            parallel.history &= member.history
            parallel.support |= member.support
            old = entries[parallel.inequality]
            order = Q.compare(new.constant, old.constant)
            if order > 0 or (order == 0 and new.is_strict <= old.is_strict):
                return False
            parallel.inequality = member.inequality

        if member.opposite != NO_MEMBER:
            self.members[member.opposite].opposite = position
            opposite = opposite_at(self, position)
            if Q.sign(width_at(self, position)) < (new.is_strict | entries[opposite].is_strict):
                self.refute(member.inequality, opposite)
        return True

    def refute(self, first: InequalityId, second: InequalityId) -> None:
        self.is_refuted = True
        self.core.assign(1, first)
        self.core.push_back(second)

    def eliminate(self, variable: Column, is_dark: cython.bint) -> None:
        """Replaces the bounds on a variable by a combination of each lower with each upper one. Collects."""
        self.eliminations += 1
        if not self.has_histories:
            self.begin_histories()
        self.has_histories = not is_dark  # whose inequalities are no combinations
        self.collisions += count_ones(self.eliminated & bit(variable))
        self.eliminated |= bit(variable)
        self.take_out(variable)
        for lower in self.lowers:
            tick(self.budget, self.uppers.size())
            for upper in self.uppers:
                if must_stop(self):
                    return
                variables = count_ones((lower.support | upper.support) & self.eliminated) + self.collisions
                if is_dark or count_ones(lower.history | upper.history) <= variables + 1:
                    self.derive(lower, upper, variable, is_dark)
                else:
                    self.redundant += 1

    def substitute(self, variable: Column, half: InequalityId, other_half: InequalityId) -> None:
        """Eliminates a variable by an equality whose halves are members. Collects."""
        self.substitutions += 1
        self.has_histories = False
        if Z.is_positive(self.inequalities.coefficient(half, variable)):
            half, other_half = other_half, half
        self.take_out(variable)
        for lower in self.lowers:
            if not must_stop(self):
                self.derive(lower, Member(other_half, NO_MEMBER, 0, 0), variable, False)
        for upper in self.uppers:
            if not must_stop(self):
                self.derive(Member(half, NO_MEMBER, 0, 0), upper, variable, False)

    def take_out(self, variable: Column) -> None:
        """Moves the bounds on a variable from the members to `lowers` and `uppers`."""
        spend(self.budget)
        tick(self.budget, TICKS_PER_COMBINATION * self.members.size())
        self.removals.push_back(Removal(variable, self.retired.size()))
        self.lowers.clear()
        self.uppers.clear()
        self.others.swap(self.members)
        self.members.clear()
        self.index.truncate(0)
        for member in self.others:
            if exhausted(self.budget):
                return
            sign = Z.sign(self.inequalities.coefficient(member.inequality, variable))
            if sign == 0:
                self.admit(member)
                continue
            self.retired.push_back(member.inequality)
            if sign < 0:
                self.lowers.push_back(member)
            else:
                self.uppers.push_back(member)

    def derive(self, lower: Member, upper: Member, variable: Column, is_dark: cython.bint) -> None:
        self.combinations += 1
        if self.combinations % COMBINATIONS_PER_UNIT == 0:
            spend(self.budget)
        tick(self.budget, TICKS_PER_COMBINATION + collect_garbage())
        inequality = self.inequalities.combine(lower.inequality, upper.inequality, variable, is_dark)
        # Rounding makes an inequality that no combination implies.
        history: Bits = (
            0 if self.inequalities.entries[inequality].was_rounded else lower.history | upper.history
        )
        if not self.admit(Member(inequality, NO_MEMBER, history, lower.support | upper.support)):
            self.redundant += 1
            self.inequalities.truncate(inequality)

    def begin_histories(self) -> None:
        self.eliminated = self.collisions = 0
        for position in range(self.members.size()):
            member = cython.address(self.members[position])
            member.history = bit(position)
            member.support = 0
            for place in range(self.inequalities.entries[member.inequality].size):
                member.support |= bit(sum_of(self.inequalities, member.inequality)[place].column)

    def mark_numbers(self) -> cython.long:
        for value in self.values:
            Q.mark(value)
        return self.values.size()
