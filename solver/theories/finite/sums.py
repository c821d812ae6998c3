"""Bounds propagation through linear sums. Over 0/1 terms that is the propagation of a counting constraint.

An explanation is worked out only if a conflict asks for it, and from the weakest bounds that suffice.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.sat.literal import Literal, is_negated, negate, positive, variable_of
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, assign, is_open, level_of
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.finite.box import (
    AT_ROOT,
    ENDLESS,
    NO_SUBJECT,
    Box,
    Cause,
    Signed,
    Summand,
    minus,
    plus,
    width_of,
)
from cython.cimports.farkas.solver.theories.forms import Column, is_slack, monomial_of, size_of

TICKS_PER_SUM = cython.declare(cython.long, 6)


class Sums(Box):
    def add_column(self, low: cython.long, high: cython.long) -> None:
        """The next one of `forms`, at level 0. A slack ignores the bounds."""
        column = self.last_values.size()
        self.last_values.push_back(max(low, min(high, 0)))
        self.longest_step.push_back(0)
        self.blame.push_back(1)
        self.most.push_back(ENDLESS if is_slack(self.forms, column) else -low)
        self.most.push_back(ENDLESS if is_slack(self.forms, column) else high)
        size = self.most.size()
        self.newest.resize(size, AT_ROOT)
        self.least_total.resize(size, 0)
        self.is_queued.resize(size, False)
        self.dependents.resize(size)
        self.summands.resize(size)
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            weight: cython.long = abs(Z.small_value(monomial.coefficient))
            for sum in range(minus(column), plus(column) + 1):
                subject: Signed = minus(monomial.column) + (Z.is_positive(monomial.coefficient) == sum & 1)
                self.summands[sum].push_back(Summand(subject, weight))
                self.dependents[subject ^ 1].push_back(Summand(sum, weight))
                self.least_total[sum] -= weight * self.most[subject ^ 1]
                self.enqueue(sum)
            step = weight * width_of(self, plus(monomial.column))
            self.longest_step[column] = max(self.longest_step[column], step)

    def forget_columns(self, first: Column) -> None:
        for sum in range(self.most.size() - 1, minus(first) - 1, -1):
            for summand in self.summands[sum]:
                self.dependents[summand.subject ^ 1].pop_back()
        size = min(self.most.size(), minus(first))
        self.last_values.resize(size // 2)
        self.longest_step.resize(size // 2)
        self.blame.resize(size // 2)
        self.most.resize(size)
        self.newest.resize(size)
        self.least_total.resize(size)
        self.is_queued.resize(size)
        self.dependents.resize(size)
        self.summands.resize(size)

    def propagate_sum(self, sum: Signed) -> cython.bint:
        """False on a conflict."""
        room = self.most[sum] - self.least_total[sum]
        tick(self.budget, TICKS_PER_SUM)
        if room < 0:
            self.cite(sum, self.most[sum], self.conflict)
            self.justify(sum, NO_SUBJECT, -self.most[sum], self.stack.size(), self.conflict)
            return False
        if -self.least_total[sum] < self.most[sum ^ 1]:
            self.settle_atom(sum)
        if room < self.longest_step[sum >> 1]:
            tick(self.budget, self.summands[sum].size())
            for summand in self.summands[sum]:
                if summand.weight * width_of(self, summand.subject) > room:
                    value = room // summand.weight - self.most[summand.subject ^ 1]
                    self.deduce(sum, self.literal_for(summand.subject, value))
        return True

    def settle_atom(self, sum: Signed) -> None:
        """The tightest one on the sum itself that its least total decides."""
        column, least = sum >> 1, self.least_total[sum]
        rung = self.rung(column, Q.of(least if sum & 1 else -least), 0) - (sum & 1)
        if 0 <= rung < self.ladders[column].size():
            literal = positive(self.ladders[column][rung]) ^ (sum & 1)
            if is_open(self.trail, literal) and self.value_in(literal) < self.most[sum ^ 1]:
                self.deduce(sum, literal)

    def deduce(self, sum: Signed, literal: Literal) -> None:
        variable = variable_of(literal)
        self.causes.resize(self.atoms.size())
        self.causes[variable] = Cause(sum, self.stack.size())
        assign(self.trail, literal, BY_THEORY)
        self.limit(plus(self.atoms[variable].column) ^ is_negated(literal), self.value_in(literal), literal)
        self.statistics.theory_propagations += 1

    def explain(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        cause = self.causes[variable_of(literal)]
        subject = plus(self.atoms[variable_of(literal)].column) ^ is_negated(literal)
        if cause.sum == NO_SUBJECT:
            Arithmetic.explain(self, literal, antecedents)
        elif subject == cause.sum ^ 1:
            self.justify(cause.sum, NO_SUBJECT, self.value_in(literal) + 1, cause.time, antecedents)
        else:
            most = cython.declare(cython.long)
            antecedents.push_back(
                negate(self.stack[self.entry_at(cause.sum, cause.time, cython.address(most))].reason)
            )
            for summand in self.summands[cause.sum]:
                if summand.subject == subject:
                    excess = summand.weight * (self.value_in(literal) + 1) - most
                    self.justify(cause.sum, subject, excess, cause.time, antecedents)

    def recall(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        self.is_recalling = True
        self.explain(literal, antecedents)
        self.is_recalling = False

    def justify(
        self,
        sum: Signed,
        skipped: Signed,
        excess: cython.long,
        time: cython.int,
        antecedents: cython.pointer[vector[Literal]],
    ) -> None:
        """Cites bounds from before `time` by which the summands, but one, plus `excess` are positive."""
        value = cython.declare(cython.long)
        for summand in self.summands[sum]:
            if summand.subject != skipped:
                self.entry_at(summand.subject ^ 1, time, cython.address(value))
                excess -= summand.weight * value
        tick(self.budget, 2 * self.summands[sum].size())
        for summand in self.summands[sum]:
            entry = self.entry_at(summand.subject ^ 1, time, cython.address(value))
            while summand.subject != skipped and entry != AT_ROOT:
                limit = self.stack[entry]
                loss = summand.weight * (limit.old_value - value)
                if loss >= excess or level_of(self.trail, limit.reason) == 0:
                    antecedents.push_back(negate(limit.reason))
                    self.blame[summand.subject >> 1] += not self.is_recalling
                    break
                excess -= loss
                entry, value = limit.older, limit.old_value

    def entry_at(self, subject: Signed, time: cython.int, value: cython.pointer[cython.long]) -> cython.int:
        entry = self.newest[subject]
        value[0] = self.most[subject]
        while entry >= time:
            value[0] = self.stack[entry].old_value
            entry = self.stack[entry].older
        return entry
