"""Simplifies a formula of any size by its structure alone, and keeps what it shares."""

from collections import Counter
from fractions import Fraction
from typing import TYPE_CHECKING

from farkas.solver.services.linear.forms import ONE, content, direction, scaled, shifted
from farkas.solver.services.linear.formulas import AND, AT_MOST, CHOICE, EQUALS, FALSE, TRUE, Formulas
from farkas.solver.support.trampoline import run

if TYPE_CHECKING:
    from farkas.solver.support.trampoline import Call

MOST_COPIED = 4  # members of a junction that others use too


def tidied(formulas: Formulas, root: int, budget: object) -> int:
    return run(Tidying(formulas, root).image(root), budget)


def uses_in(formulas: Formulas, root: int) -> Counter[int]:
    """By node."""
    uses: Counter[int] = Counter()
    pending = [root]
    while pending:
        formula = pending.pop()
        uses[formula >> 1] += 1
        if uses[formula >> 1] == 1:
            pending += formulas[formula].parts
    return uses


def size(formulas: Formulas, root: int) -> int:
    return uses_in(formulas, root).total()


class Tidying:
    def __init__(self, formulas: Formulas, root: int) -> None:
        self.formulas = formulas
        self.images: dict[int, int] = {}
        self.bounds: dict[int, tuple[object, tuple[Fraction, int, int]]] = {}  # what `measure` has found
        self.uses = uses_in(formulas, root)

    def image(self, formula: int) -> "Call[int]":
        formulas, plain = self.formulas, formula & ~1
        if formulas[formula].shape != AND:
            self.images[plain] = self.unfolded(plain)
        elif plain not in self.images:
            members, pending = set(), list(formulas[formula].parts)
            while pending:
                part = pending.pop()
                is_private = self.uses[part >> 1] == 1
                if is_private and formulas.is_conjunction(part):
                    pending += formulas[part].parts
                    continue
                known = self.images.get(part & ~1)
                part = (yield self.image(part)) if known is None else known ^ (part & 1)
                if formulas.is_conjunction(part) and (is_private or len(formulas[part].parts) <= MOST_COPIED):
                    members.update(formulas[part].parts)
                else:
                    members.add(part)
            shortened = [self.beside(each, members) for each in sorted(members)]
            self.images[plain] = formulas.conjunction(self.without_loose_bounds(shortened))
        return self.images[plain] ^ (formula & 1)

    def unfolded(self, atom: int) -> int:
        """One about an ite of constants says something of its condition."""
        formulas, node = self.formulas, self.formulas[atom]
        if node.shape not in (AT_MOST, EQUALS) or len(node.forms[0].keys() - {ONE}) > 1:
            return atom
        form, leaf = node.forms[0], max(node.forms[0])
        choice = formulas[leaf]
        if choice.shape != CHOICE or any(map(content, choice.forms)):
            return atom
        relation = formulas.at_most if node.shape == AT_MOST else formulas.equals
        cases = [relation(shifted(scaled(branch, form[leaf]), form.get(ONE, 0))) for branch in choice.forms]
        return formulas.conditional(choice.parts[0], *cases)

    def without_loose_bounds(self, members: list[int]) -> list[int]:
        others = []
        tightest: dict[object, tuple[Fraction, int, int]] = {}
        for member in members:
            if self.formulas[member].shape == AT_MOST:
                slope, tightness = self.bounds.get(member) or self.measure(member)
                tightest[slope] = max(tightest.get(slope, tightness), tightness)
            else:
                others.append(member)
        return others + [member for _, _, member in tightest.values()]

    def measure(self, bound: int) -> tuple[object, tuple[Fraction, int, int]]:
        form, is_strict = self.formulas[bound].forms[0], bound & 1
        divisor = -content(form) if is_strict else content(form)
        self.bounds[bound] = direction(form, divisor), (Fraction(form.get(ONE, 0), divisor), is_strict, bound)
        return self.bounds[bound]

    def beside(self, member: int, members: set[int]) -> int:
        """A disjunction, given that the other members hold."""
        if member == FALSE or not self.formulas.is_conjunction(member ^ 1):
            return member
        denied = self.formulas[member].parts
        if not members.isdisjoint([part ^ 1 for part in denied]):
            return TRUE
        if members.isdisjoint(denied):
            return member
        return self.formulas.conjunction([part for part in denied if part not in members]) ^ 1
