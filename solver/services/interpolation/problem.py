"""What is asked for, and what makes an answer right."""

from typing import Any

from farkas.solver.services.interpolation.survey import users
from farkas.solver.services.interpolation.tree import Tree
from farkas.solver.terms.building import Builder


class Problem:
    def __init__(self, terms: Any, parts: list[list[int]], parents: list[int] | None = None) -> None:
        """Parts are conjunctions, in post-order. Without a parent for each but the last, it is a sequence."""
        self.terms = terms
        self.parts = parts
        self.tree = Tree(list(range(1, len(parts))) if parents is None else parents)

    def claims(self, interpolants: list[int]) -> list[list[int]]:
        """For each part, formulas that must have no model: with its children's, it implies its own."""
        claims = [list(part) for part in self.parts]
        for part, interpolant in enumerate(interpolants):
            claims[part].append(Builder(self.terms).negation(interpolant))
            claims[self.tree.parents[part]].append(interpolant)
        return claims

    def uses_shared_symbols(self, interpolants: list[int]) -> bool:
        known = users(self.terms, self.parts)
        for below, interpolant in zip(self.tree.below, interpolants, strict=False):
            for symbol in users(self.terms, [[interpolant]]):
                if not (known.get(symbol, 0) & below and known[symbol] & ~below):
                    return False
        return True
