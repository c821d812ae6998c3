"""Partial interpolants: McMillan's rules ("An Interpolating Theorem Prover"), for a whole tree at once.

Each atom has a home: a part in its span, at or above each part whose clauses have it. The partial interpolant
of a clause has a formula for each part. It follows from the part, from the formulas of its children, and from
the negations of the clause's literals that are at home there. That of the root is false.
"""

import cython

from farkas.solver.services.linear.formulas import FALSE, TRUE

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.services.interpolation.tree import Tree
    from farkas.solver.services.linear.formulas import Formulas

Placed = list[tuple[int, int]]  # formulas with their homes


@cython.final
@cython.cclass
class Partial:
    """Most of its formulas are true or false, and take no room."""

    false: int  # a set of parts
    untrue: int  # likewise
    formulas: dict[int, int]  # of the parts that are in the one but not in the other

    def __init__(self, false: int, formulas: dict[int, int]) -> None:
        """The set has none of the parts that get a formula, unless that is false."""
        self.false = self.untrue = false
        self.formulas = {}
        for part, formula in formulas.items():
            if formula != TRUE:
                self.untrue |= 1 << part
            if formula == FALSE:
                self.false |= 1 << part
            elif formula != TRUE:
                self.formulas[part] = formula

    def at(self, part: int) -> int:
        return self.formulas.get(part, FALSE if self.false >> part & 1 else TRUE)


class Rules:
    def __init__(self, tree: "Tree", formulas: "Formulas") -> None:
        self.tree = tree
        self.formulas = formulas

    def given(self, part: int, literals: "Placed") -> Partial:
        """For a clause that the part implies: on the way up, the literals that are at home further on."""
        remainders = {}
        while literals := [(formula, home) for formula, home in literals if home != part]:
            remainders[part] = self.formulas.disjunction([formula for formula, _ in literals])
            part = self.tree.parents[part]
        return Partial(self.tree.above[part], remainders)

    def resolved(self, premises: list[Partial], home: int) -> Partial:
        """For a chain whose pivots have one home: a disjunction from there up, and else a conjunction."""
        premise: Partial
        above = self.tree.above[home]
        always_false = never_true = above
        ever_false: int = 0
        operands: dict[int, list[int]] = {}
        for premise in premises:
            always_false &= premise.false
            never_true &= premise.untrue
            ever_false |= premise.false
            for part, formula in premise.formulas.items():
                operands.setdefault(part, []).append(formula)
        formulas = {}
        for part, found in operands.items():
            if never_true >> part & 1:
                formulas[part] = self.formulas.disjunction(found) if len(found) > 1 else found[0]
            elif not (above | ever_false) >> part & 1:
                formulas[part] = self.formulas.conjunction(found) if len(found) > 1 else found[0]
        return Partial(always_false | (ever_false & ~above), formulas)
