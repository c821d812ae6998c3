"""The values of arrays, datatypes and declared sorts, and the sorts that a script has introduced."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from smtlib_benchmarks.inputs.script import Expression

# A bool, an int, a Fraction, or one of the classes below.
Value = Any
# No model lists so many indices, so a larger sort is as good as infinite.
LARGEST_SIZE = 1 << 32


class Undecided(Exception):
    """The term is outside what can be evaluated here."""


@dataclass(frozen=True)
class Element:
    sort: str
    name: str


@dataclass(frozen=True)
class Constructed:
    constructor: str
    fields: tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Array:
    indices: float  # How many there are.
    default: Value
    entries: dict[Value, Value]

    def select(self, index: Value) -> Value:
        return self.entries.get(index, self.default)

    def store(self, index: Value, element: Value) -> "Array":
        return Array(self.indices, self.default, self.entries | {index: element})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Array):
            return NotImplemented
        written = self.entries.keys() | other.entries.keys()
        defaults_agree = len(written) == self.indices or self.default == other.default
        return defaults_agree and all(self.select(index) == other.select(index) for index in written)

    def __hash__(self) -> int:
        return 0  # Equal arrays may have neither their default nor an entry in common.


@dataclass(frozen=True)
class Datatype:
    parameters: list[str]
    constructors: dict[str, list[Expression]]  # For each, pairs of a selector and its sort.


@dataclass
class Sorts:
    aliases: dict[str, tuple[list[str], Expression]] = field(default_factory=dict)
    datatypes: dict[str, Datatype] = field(default_factory=dict)
    bounded: frozenset[str] = frozenset()  # Declared sorts that the model may take to be finite.

    def follow(self, command: Expression) -> list[str]:
        """Returns the constructors and selectors that the command introduces."""
        match command:
            case ["declare-sort", name, *_]:
                self._forget(name)
            case ["define-sort", name, parameters, sort]:
                self._forget(name)
                self.aliases[name] = parameters, sort
            case ["declare-datatype", name, ["par", parameters, constructors]]:
                return self._add(name, parameters, constructors)
            case ["declare-datatype", name, constructors]:
                return self._add(name, [], constructors)
            case ["declare-datatypes", [[_, _], *_] as heads, bodies]:
                each = [["declare-datatype", head[0], body] for head, body in zip(heads, bodies, strict=True)]
                return [name for declaration in each for name in self.follow(declaration)]
            case ["declare-datatypes", parameters, bodies]:  # Z3's older syntax
                return [name for sort, *body in bodies for name in self._add(sort, parameters, body)]
        return []

    def resolve(self, sort: Expression, bound: dict[str, Expression] | None = None) -> Expression:
        """Without aliases, and with `bound` in the place of parameters."""
        bound = bound or {}
        name, *arguments = [sort] if isinstance(sort, str) else sort
        if name in bound:
            return bound[name]
        arguments = [self.resolve(argument, bound) for argument in arguments]
        if name in self.aliases:
            parameters, body = self.aliases[name]
            return self.resolve(body, dict(zip(parameters, arguments, strict=True)))
        if name in self.datatypes and not arguments:  # The older syntax leaves them out.
            arguments = [bound.get(parameter, parameter) for parameter in self.datatypes[name].parameters]
        return [name, *arguments] if arguments else name

    def size(self, sort: Expression, within: tuple[Expression, ...] = ()) -> float:
        if sort == "Bool":
            return 2
        if sort in within:
            return math.inf
        within = (*within, sort)
        if constructors := self._constructors(sort):
            size = sum(math.prod(self.size(each, within) for each in to) for to in constructors.values())
        elif isinstance(sort, list) and sort[0] == "Array":
            size = self.size(sort[2], within) ** min(self.size(sort[1], within), 33)
        elif str(sort) in self.bounded:
            raise Undecided(f"a constant array over {sort}, whose size the model bounds")
        else:
            size = math.inf
        return size if size <= LARGEST_SIZE else math.inf

    def holds(self, sort: Expression, value: Value) -> bool:
        match value, sort:
            case bool(), _:
                return bool(sort == "Bool")
            case int() | Fraction(), _:
                return bool(sort == "Real" or (sort == "Int" and value.denominator == 1))
            case Element(), _:
                return value.sort in (str(sort), sort[0])
            case Array(), ["Array", index, element]:
                elements = [value.default, *value.entries.values()]
                pairs = [*((index, each) for each in value.entries), *((element, each) for each in elements)]
                return all(self.holds(*pair) for pair in pairs)
            case Constructed(), _:
                to = self._constructors(sort).get(value.constructor)
                return (
                    to is not None and len(to) == len(value.fields) and all(map(self.holds, to, value.fields))
                )
        return False

    def _constructors(self, sort: Expression) -> dict[str, list[Expression]]:
        """The sorts of the fields of each; nothing unless the sort is a datatype."""
        name, *arguments = [sort] if isinstance(sort, str) else sort
        if not (datatype := self.datatypes.get(name)):
            return {}
        bound = dict(zip(datatype.parameters, arguments, strict=True))
        return {
            constructor: [self.resolve(each, bound) for _, each in fields]
            for constructor, fields in datatype.constructors.items()
        }

    def _add(self, name: str, parameters: list[str], body: list[Expression]) -> list[str]:
        self._forget(name)
        listed: list[Expression] = [[each] if isinstance(each, str) else each for each in body]
        constructors = {each[0]: each[1:] for each in listed}
        self.datatypes[name] = Datatype(parameters, constructors)
        return [*constructors, *(selector for fields in constructors.values() for selector, _ in fields)]

    def _forget(self, name: str) -> None:
        self.aliases.pop(name, None)
        self.datatypes.pop(name, None)
