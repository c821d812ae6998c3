"""The shape of an interpolation problem: a tree of parts. A sequence is a path, whose last part is the root.

Parts are numbered in post-order, and a set of them is a bit mask. The span of a symbol is the least connected
set with all parts that use it. The interpolant of a part may use just the symbols that span its `edge`.
"""

from collections.abc import Iterator


def lowest(parts: int) -> int:
    return (parts & -parts).bit_length() - 1


def highest(parts: int) -> int:
    """Of a connected set, this is the top."""
    return parts.bit_length() - 1


class Tree:
    def __init__(self, parents: list[int]) -> None:
        """Of all parts but the root."""
        self.parents = parents
        self.root = len(parents)
        self.everywhere = (2 << self.root) - 1
        self.below = [1 << part for part in range(self.root + 1)]  # each includes the part itself
        self.above = self.below[:]
        for part, parent in enumerate(parents):
            self.below[parent] |= self.below[part]
        for part in reversed(range(self.root)):
            self.above[part] |= self.above[parents[part]]

    def edge(self, part: int) -> int:
        return 1 << part | 1 << self.parents[part]

    def meeting(self, parts: int) -> int:
        """Their lowest common ancestor."""
        return lowest(self.above[lowest(parts)] & self.above[highest(parts)])

    def span(self, parts: int) -> int:
        paths = 0
        while rest := parts & ~paths:
            paths |= self.above[lowest(rest)]
        return paths & self.below[self.meeting(parts)]

    def route(self, start: int, goal: int) -> Iterator[int]:
        """The edges that lead from one span to another, in order."""
        if start & goal:
            return
        rising, falling = self.above[highest(start)], self.above[highest(goal)]
        ascent, descent = members(rising & ~falling), members(falling & ~rising)
        for edge in map(self.edge, ascent + descent[::-1]):
            if edge & ~start and edge & ~goal:
                yield edge


def members(parts: int) -> list[int]:
    return [part for part in range(parts.bit_length()) if parts >> part & 1]
