"""Simplifies a formula of any size by its structure alone, and keeps what it shares."""

from collections import Counter
from fractions import Fraction
from typing import TYPE_CHECKING

from farkas.solver.services.linear.forms import ONE, content, direction
from farkas.solver.services.linear.formulas import AND, AT_MOST, FALSE, TRUE, Formulas
from farkas.solver.support.trampoline import run

if TYPE_CHECKING:
    from farkas.solver.support.trampoline import Call

MOST_COPIED = 4  # members of a junction that others use too


def tidied(formulas: Formulas, root: int, budget: object) -> int:
    return run(Tidying(formulas, root).image(root), budget)


class Tidying:
    def __init__(self, formulas: Formulas, root: int) -> None:
        self.formulas = formulas
        self.images: dict[int, int] = {}
        self.uses: Counter[int] = Counter()  # by node
        pending = [root]
        while pending:
            formula = pending.pop()
            self.uses[formula >> 1] += 1
            if self.uses[formula >> 1] == 1:
                pending += formulas[formula].parts

    def image(self, formula: int) -> "Call[int]":
        formulas, conjunction = self.formulas, formula & ~1
        if formulas[formula].shape != AND:
            return formula
        if conjunction not in self.images:
            members, pending = set(), list(formulas[formula].parts)
            while pending:
                part = pending.pop()
                is_private = self.uses[part >> 1] == 1
                if is_private and formulas.is_conjunction(part):
                    pending += formulas[part].parts
                    continue
                part = yield self.image(part)
                if formulas.is_conjunction(part) and (is_private or len(formulas[part].parts) <= MOST_COPIED):
                    members.update(formulas[part].parts)
                else:
                    members.add(part)
            kept = self.without_loose_bounds(sorted(members))
            self.images[conjunction] = formulas.conjunction([self.beside(each, members) for each in kept])
        return self.images[conjunction] ^ (formula & 1)

    def without_loose_bounds(self, members: list[int]) -> list[int]:
        others = []
        parallels: dict[object, list[tuple[Fraction, int, int]]] = {}
        for member in members:
            node, is_negated = self.formulas[member], member & 1
            if node.shape == AT_MOST:
                divisor = content(node.forms[0]) * (-1 if is_negated else 1)
                tightness = Fraction(node.forms[0].get(ONE, 0), divisor), is_negated, member
                parallels.setdefault(direction(node.forms[0], divisor), []).append(tightness)
            else:
                others.append(member)
        return others + [max(bounds)[-1] for bounds in parallels.values()]

    def beside(self, member: int, members: set[int]) -> int:
        """A disjunction, given that the other members hold."""
        if member == FALSE or not self.formulas.is_conjunction(member ^ 1):
            return member
        denied = self.formulas[member].parts
        if not members.isdisjoint([part ^ 1 for part in denied]):
            return TRUE
        return self.formulas.conjunction([part for part in denied if part not in members]) ^ 1
