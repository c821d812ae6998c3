"""Partial interpolants: McMillan's rules ("An Interpolating Theorem Prover"), for all parts of a tree at once.

Each atom has a home: a part in its span, at or above each part whose clauses have it. The partial interpolant
of a clause has a formula for each part. It follows from the part, from the formulas of its children, and from
the negations of the clause's literals that are at home there. That of the root is false.
"""

from farkas.solver.services.interpolation.tree import Tree
from farkas.solver.services.linear.formulas import FALSE, TRUE, Formulas

Placed = list[tuple[int, int]]  # formulas with their homes


class Partial:
    """Most of its formulas are true or false, and take no room."""

    __slots__ = ("false", "formulas")

    def __init__(self, false: int, formulas: dict[int, int]) -> None:
        self.false = false  # a set of parts
        self.formulas = {}
        for part, formula in formulas.items():
            self.false = self.false | 1 << part if formula == FALSE else self.false & ~(1 << part)
            if formula > FALSE:
                self.formulas[part] = formula

    def at(self, part: int) -> int:
        return self.formulas.get(part) or (FALSE if self.false >> part & 1 else TRUE)


class Rules:
    def __init__(self, tree: Tree, formulas: Formulas) -> None:
        self.tree = tree
        self.formulas = formulas

    def given(self, part: int, literals: Placed) -> Partial:
        """For a clause that the part implies: on the way up, the literals that are at home further on."""
        remainders = {}
        while literals := [(formula, home) for formula, home in literals if home != part]:
            remainders[part] = self.formulas.disjunction([formula for formula, _ in literals])
            part = self.tree.parents[part]
        return Partial(self.tree.above[part], remainders)

    def resolved(self, premises: list[Partial], home: int) -> Partial:
        """For a chain whose pivots have one home: a disjunction from there up, and else a conjunction."""
        above = self.tree.above[home]
        always_false, ever_false = above, 0
        parts: set[int] = set()
        for premise in premises:
            always_false &= premise.false
            ever_false |= premise.false
            parts.update(premise.formulas)
        formulas = {}
        for part in sorted(parts):
            join = self.formulas.disjunction if above >> part & 1 else self.formulas.conjunction
            formulas[part] = join([premise.at(part) for premise in premises])
        return Partial(always_false | (ever_false & ~above), formulas)
