"""Binary interpolants of one set of formulas that fit together, in whatever order they are asked for.

Users of MathSAT and OpenSMT get a sequence by one request for each prefix, and rely on its being inductive.
So an interpolant is sought between those of the nearest smaller and larger sides.
"""

from farkas.solver.services.interpolation.problem import Problem
from farkas.solver.terms.building import Builder

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.services.interpolation.interpolator import Interpolator


class Chain:
    def __init__(self, terms: object, formulas: list[int]) -> None:
        self.terms = terms
        self.formulas = formulas
        self.links: dict[frozenset[int], int] = {}  # by side; of any two, one includes the other

    def interpolant(self, side: frozenset[int], interpolator: "Interpolator") -> int | None:
        """Between these formulas and the others. It becomes a link once it is passed to `keep`."""
        if side in self.links:
            return self.links[side]
        smaller = max([each for each in self.links if each < side], key=len, default=None)
        larger = min([each for each in self.links if each > side], key=len, default=None)
        first = [each for each in self.formulas if each in side and (smaller is None or each not in smaller)]
        second = [each for each in self.formulas if each not in side and (larger is None or each in larger)]
        if smaller is not None:
            first.append(self.links[smaller])
        if larger is not None:
            second.append(Builder(self.terms).negation(self.links[larger]))
        found = interpolator.interpolants(Problem(self.terms, [first, second]))
        return None if found is None else found[0]

    def keep(self, side: frozenset[int], interpolant: int) -> None:
        self.links = {each: link for each, link in self.links.items() if each < side or each > side}
        self.links[side] = interpolant
