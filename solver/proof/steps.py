"""The resolution graph (Decision Procedures, 2.2.6): clauses, each with its rule and its premises.

Premises come before their step. Those of a resolution are in the order of a chain.
"""

from __future__ import annotations

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.proof.steps import (
    RESOLUTION,
    Claim,
    Rule,
    Step,
    StepId,
    claims_of,
    premises_of,
)
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.support.containers import reverse, vector

RULE_NAMES = tuple(
    """assume resolution la_generic true false not_not and_pos and_neg or_pos or_neg xor_pos1 xor_pos2
    xor_neg1 xor_neg2 implies_pos implies_neg1 implies_neg2 equiv_pos1 equiv_pos2 equiv_neg1 equiv_neg2
    ite_pos1 ite_pos2 ite_neg1 ite_neg2 or refl eq_congruent eq_transitive la_disequality distinct_elim
    nary_elim ite_intro div_intro mod_intro to_int_intro is_int_intro abs_intro""".split()
)


class Steps:
    def add(
        self,
        rule: Rule,
        detail: cython.int,
        claims: cython.pointer[Claim],
        size: cython.int,
        premises: cython.pointer[StepId],
        count: cython.int,
    ) -> StepId:
        """Neither array may point into this graph."""
        self.steps.push_back(Step(rule, detail, size, count, self.items.size()))
        for position in range(size):
            self.items.push_back(claims[position])
        for position in range(count):
            self.items.push_back(premises[position])
        return self.steps.size() - 1

    def axiom(self, rule: Rule, detail: cython.int, claims: cython.pointer[vector[Literal]]) -> StepId:
        return self.add(rule, detail, claims.data(), claims.size(), cython.NULL, 0)

    def unit(self, rule: Rule, claim: Claim) -> StepId:
        return self.add(rule, 0, cython.address(claim), 1, cython.NULL, 0)

    def resolve(
        self, claims: cython.pointer[vector[Literal]], premises: cython.pointer[vector[StepId]]
    ) -> StepId:
        """A lone premise already says what is claimed, so it stands for itself."""
        if premises.size() == 1:
            return premises[0][0]
        return self.add(RESOLUTION, 0, claims.data(), claims.size(), premises.data(), premises.size())

    def find_needed(self, last: StepId, needed: cython.pointer[vector[StepId]]) -> None:
        """The steps that `last` rests on, in order, and itself."""
        is_needed = cython.declare(vector[cython.uchar])
        is_needed.assign(last + 1, False)
        is_needed[last] = True
        needed.clear()
        for step in range(last, -1, -1):
            if is_needed[step]:
                needed.push_back(step)
                for position in range(self.steps[step].premise_count):
                    is_needed[premises_of(self, step)[position]] = True
        reverse(needed.begin(), needed.end())

    def move_from(self, first: StepId, other: Steps) -> None:
        """The steps from `first` on replace the other's. Their premises keep their numbers."""
        other.steps.clear()
        other.items.clear()
        for step in range(first, self.steps.size()):
            known = self.steps[step]
            claims, premises = claims_of(self, step), premises_of(self, step)
            other.add(known.rule, known.detail, claims, known.size, premises, known.premise_count)
        self.items.resize(self.items.size() - other.items.size())
        self.steps.resize(first)

    def mark_numbers(self) -> cython.long:
        for coefficient in self.coefficients:
            Z.mark(coefficient)
        return self.coefficients.size()
