"""Finds out which new datatypes hold each other, and whether they have any values."""

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Iterator

    from farkas.solver.terms.signature import Signature


class Unfounded(Exception):
    """Each value of the datatype, which is the argument, would be infinitely deep."""


class ThroughArray(Exception):
    """A datatype holds an array that holds the datatype."""


def settle(signature: "Signature", first: int) -> None:
    """Measures the sorts from `first` on, once their datatypes are defined."""
    parts = {
        sort: [part for part in signature.parts(sort) if part >= first]
        for sort in range(first, signature.counts()[0])
    }
    for group in components(parts):
        is_recursive = len(group) > 1 or group[0] in parts[group[0]]
        if is_recursive and any(map(signature.is_array, group)):
            raise ThroughArray
        if signature.is_array(group[0]):
            signature.measure(group)
        elif not signature.is_declared(group[0]):
            find_values(signature, group)
            signature.measure(group, is_recursive)


def find_values(signature: "Signature", group: list[int]) -> None:
    """Gives each datatype a constructor that needs only the datatypes that got theirs earlier."""
    users: dict[int, list[int]] = {sort: [] for sort in group}
    lacks: dict[int, set[int]] = {}
    for sort in group:
        for constructor in signature.constructors(sort):
            lacks[constructor] = {field for field in signature.domain(constructor) if field in users}
            for field in lacks[constructor]:
                users[field].append(constructor)
    ready = [constructor for constructor, fields in lacks.items() if not fields]
    for constructor in ready:
        sort = signature.result(constructor)
        if sort in users:
            signature.choose_simplest(sort, constructor)
            for user in users.pop(sort):
                lacks[user].remove(sort)
                if not lacks[user]:
                    ready.append(user)
    if users:
        raise Unfounded(min(users))


def components(successors: dict[int, list[int]]) -> "Iterator[list[int]]":
    """The strongly connected ones, each after those that it reaches. Gabow's path-based algorithm."""
    stack: list[int] = []
    starts: list[int] = []  # in the stack, of the components that are not complete
    positions: dict[int, int | None] = {}  # in the stack, or None once the vertex has left it
    path: list[tuple[int | None, Iterator[int]]] = [(None, iter(successors))]
    while path:
        vertex, rest = path[-1]
        following = next(rest, None)
        if following is None:
            path.pop()
            if vertex is not None and starts[-1] == positions[vertex]:
                component = stack[starts[-1] :]
                del stack[starts.pop() :]
                positions.update(dict.fromkeys(component))
                yield component
        elif following not in positions:
            positions[following] = len(stack)
            starts.append(len(stack))
            stack.append(following)
            path.append((following, iter(successors[following])))
        elif (position := positions[following]) is not None:
            while starts[-1] > position:
                starts.pop()
