"""The split tree. Its open leaves cover all that has not been refuted.

A refutation names only the choices that it needs. So it closes every cube that has made them, which may be an
ancestor of the one that was searched, or lie in another branch.
"""

from collections.abc import Iterator

from farkas.solver.cubes.messages import Choice, Refutation


class Cube:
    def __init__(self, parent: "Cube | None" = None, *choice: Choice) -> None:
        self.parent = parent
        self.choices: tuple[Choice, ...] = (*parent.choices, *choice) if parent else ()
        self.halves: tuple[Cube, ...] = ()
        self.refutation: Refutation | None = None

    def split(self, choice: Choice) -> None:
        self.halves = Cube(self, choice), Cube(self, choice.opposite())

    def has_decided(self, choice: Choice) -> bool:
        return choice in self.choices or choice.opposite() in self.choices

    def open_cubes(self) -> "Iterator[Cube]":
        """This one and those inside it, from the top down. One that is closed meanwhile is not entered."""
        pending = [self]
        while pending:
            cube = pending.pop()
            if cube.refutation is None:
                yield cube
            if cube.refutation is None:
                pending += reversed(cube.halves)

    def open_leaves(self) -> "list[Cube]":
        return [cube for cube in self.open_cubes() if not cube.halves]

    def close(self, refutation: Refutation) -> int:
        """On the root. Returns how many open leaves it has closed."""
        before = len(self.open_leaves())
        pending = [refutation]
        while pending:
            refutation = pending.pop()
            for cube in self.open_cubes():
                if refutation.choices.issubset(cube.choices):
                    cube.refutation = refutation
                    if cube.parent and (resolvent := cube.parent.resolvent()):
                        pending.append(resolvent)
        return before - len(self.open_leaves())

    def resolvent(self) -> Refutation | None:
        """If both halves are closed."""
        first, second = (half.refutation for half in self.halves)
        if first is None or second is None:
            return None
        choices = (first.choices | second.choices).intersection(self.choices)
        return Refutation(choices, first.core | second.core, halves=(first, second))

    def closed_share(self) -> float:
        """On the root. Each split counts as halving the space."""
        return 1 - sum(0.5 ** len(leaf.choices) for leaf in self.open_leaves())
