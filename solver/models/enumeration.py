"""What the k-th value of an array sort or a datatype is made of: parts that are each a sort and a k again.

Going from a value to its parts ends. Either k gets smaller, or the constructor is the datatype's simplest, or
the parts cannot hold the sort. A HUGE sort counts as having just that many values.
"""

from bisect import bisect_right

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.terms.signature import Signature

Part = tuple[int, int]


def array_parts(signature: "Signature", sort: int, k: int) -> list[Part]:
    """The default, then an index and its element in turn: the digits of k, if the elements are few."""
    index, element = signature.sort_arguments[sort]
    base = signature.size(element)
    if not base or k < base:
        return [(element, k)]
    k, default = divmod(k, base)
    # Each element is counted from the default, and the last index of a finite sort keeps that.
    parts = [(element, default)]
    while k:
        k, digit = divmod(k, base)
        parts += [(index, len(parts) // 2), (element, (default + digit) % base)]
    return parts


class Datatype:
    """First come the values of the finite constructors, one after another. Then the others take turns."""

    def __init__(self, signature: "Signature", sort: int) -> None:
        self.signature = signature
        self.finite: list[int] = []
        self.starts = [0]
        self.infinite: list[int] = []
        simplest = signature.describe_sort(sort)["simplest"]
        for constructor in signature.constructors(sort):
            if size := signature.constructor_size(constructor):
                self.finite.append(constructor)
                self.starts.append(self.starts[-1] + size)
            else:
                self.infinite.insert(0 if constructor == simplest else len(self.infinite), constructor)

    def parts(self, k: int) -> tuple[int, list[Part]]:
        """With the constructor."""
        if k < self.starts[-1]:
            block = bisect_right(self.starts, k) - 1
            return self.finite[block], self.fields(self.finite[block], k - self.starts[block])
        k, turn = divmod(k - self.starts[-1], len(self.infinite))
        return self.infinite[turn], self.fields(self.infinite[turn], k)

    def fields(self, constructor: int, k: int) -> list[Part]:
        """The finite ones are the digits of k. The rest goes to the infinite one that is least deep."""
        parts = []
        infinite = []
        for position, sort in enumerate(self.signature.domain(constructor)):
            entry = self.signature.describe_sort(sort)
            k, digit = divmod(k, entry["size"] or 1)
            parts.append((sort, digit))
            if not entry["size"]:
                infinite.append((entry["rank"], position, sort))
        if infinite:
            _, position, sort = min(infinite)
            parts[position] = sort, k
        return parts
