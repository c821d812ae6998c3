"""The exact value of a term without quantifiers, given the values of its symbols."""

import math
import operator
from collections.abc import Callable, Generator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial, reduce
from itertools import pairwise

from smtlib_benchmarks.inputs.script import Expression
from smtlib_benchmarks.running.values import Array, Constructed, Element, Sorts, Undecided, Value

Locals = dict[str, Value]
# Yields each subterm whose value it needs, and is sent that value. So nothing recurses.
Evaluation = Generator[tuple[Expression, Locals], Value, Value]


@dataclass(frozen=True)
class Definition:
    parameters: list[str]
    body: Expression


def _chain(relation: Callable[[Value, Value], bool]) -> Callable[..., bool]:
    return lambda *values: all(relation(left, right) for left, right in pairwise(values))


def _fold(operation: Callable[[Value, Value], Value]) -> Callable[..., Value]:
    return lambda *values: reduce(operation, values)


OPERATORS: dict[str, Callable[..., Value]] = {
    "not": operator.not_,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "=>": lambda *values: not all(values[:-1]) or values[-1],
    "xor": _fold(operator.xor),
    "distinct": lambda *values: len(set(values)) == len(values),
    "=": _chain(operator.eq),
    "<": _chain(operator.lt),
    "<=": _chain(operator.le),
    ">": _chain(operator.gt),
    ">=": _chain(operator.ge),
    "+": _fold(operator.add),
    "-": lambda first, *rest: first - sum(rest) if rest else -first,
    "*": _fold(operator.mul),
    "/": _fold(Fraction),
    "div": _fold(lambda dividend, divisor: (dividend - dividend % abs(divisor)) // divisor),
    "mod": lambda dividend, divisor: dividend % abs(divisor),
    "abs": abs,
    "to_real": operator.pos,
    "to_int": math.floor,
    "is_int": lambda value: value.denominator == 1,
    "select": Array.select,
    "store": Array.store,
}


def _datatype_operators(sorts: Sorts) -> dict[str, Callable[..., Value]]:
    operators: dict[str, Callable[..., Value]] = {}
    places: dict[str, dict[str, int]] = {}  # Datatypes may share the name of a selector.
    for datatype in sorts.datatypes.values():
        for name, fields in datatype.constructors.items():
            operators[name] = partial(_construct, name)
            operators[f"is-{name}"] = partial(_is, name)
            for position, (selector, _) in enumerate(fields):
                places.setdefault(selector, {})[name] = position
    return operators | {selector: partial(_field, positions) for selector, positions in places.items()}


def _construct(constructor: str, *fields: Value) -> Constructed:
    return Constructed(constructor, fields)


def _is(constructor: str, value: Constructed) -> bool:
    return value.constructor == constructor


def _field(positions: dict[str, int], value: Constructed) -> Value:
    if value.constructor not in positions:
        raise Undecided("a selector of another constructor, whose value the standard leaves open")
    return value.fields[positions[value.constructor]]


class Evaluator:
    """`define` gives the meaning of a symbol that no `let` or parameter binds, or None."""

    def __init__(self, define: Callable[[str], Definition | None], sorts: Sorts) -> None:
        self.define = define
        self.sorts = sorts
        self.expanding: set[str] = set()
        self.operators = OPERATORS | _datatype_operators(sorts)
        self.constants: dict[str, Value] = {"true": True, "false": False}

    def value(self, term: Expression, local: Locals | None = None) -> Value:
        stack = [self._evaluate(term, local or {})]
        value = None
        while stack:
            try:
                stack.append(self._evaluate(*stack[-1].send(value)))
                value = None
            except StopIteration as finished:
                stack.pop()
                value = finished.value
            except ZeroDivisionError:
                raise Undecided("a division by zero, whose value the standard leaves open") from None
        return value

    def _evaluate(self, term: Expression, local: Locals) -> Evaluation:
        match term:
            case str() if term in local:
                return local[term]
            case str():
                if term not in self.constants:
                    self.constants[term] = yield from self._constant(term)
                return self.constants[term]
            case ["let", bindings, body]:
                return (yield from self._let(bindings, body, local))
            case ["ite", condition, then, otherwise]:
                return (yield (then if (yield condition, local) else otherwise), local)
            case ["!", body, *attributes]:
                value = yield body, local
                self.constants.update((name, value) for key, name in pairwise(attributes) if key == ":named")
                return value
            case [["_", "divisible", divisor], dividend]:
                return (yield ["=", ["mod", dividend, divisor], "0"], local)
            case ["match", subject, cases]:
                return (yield from self._match((yield subject, local), cases, local))
            case ["as", str(name), sort] if name.startswith("@") and not self.define(name):
                return self._element(name, self.sorts.resolve(sort))
            case ["as", name, _]:
                return (yield name, local)
            case [["as", "const", sort], default]:
                _, index, _ = self.sorts.resolve(sort)
                return Array(self.sorts.size(index), (yield default, local), {})
            case [["_", "is", constructor], argument]:
                return _is(constructor, (yield argument, local))
            case ["forall" | "exists" | "lambda" | "_", *_]:
                raise Undecided(f"a term that begins with {term[0]}")
            case [str(name), *arguments] | [["as", str(name), _], *arguments]:
                return (yield from self._apply(name, arguments, local))
        raise Undecided("a term of another theory")

    def _constant(self, word: str) -> Evaluation:
        if definition := self.define(word):
            return (yield from self._expand(word, definition, []))
        if word in self.operators:
            return self.operators[word]()
        if "!val!" in word:  # Z3 names an element after its sort.
            return Element(word.rpartition("!val!")[0], word)
        if not word.removeprefix("-").replace(".", "", 1).isdecimal():
            raise Undecided(f"the unknown symbol {word}")
        return Fraction(word) if "." in word else int(word)

    def _expand(self, name: str, definition: Definition, values: list[Value]) -> Evaluation:
        if name in self.expanding:
            raise Undecided(f"the recursive definition of {name}")
        self.expanding.add(name)
        value = yield definition.body, dict(zip(definition.parameters, values, strict=True))
        self.expanding.remove(name)
        return value

    def _element(self, name: str, sort: Expression) -> Element:
        if isinstance(sort, list) and sort[0] == "Array":
            raise Undecided(f"the abstract array {name}")
        return Element(str(sort), name)

    def _match(self, value: Constructed, cases: list[Expression], local: Locals) -> Evaluation:
        for pattern, body in cases:
            head, *names = [pattern] if isinstance(pattern, str) else pattern
            if head == value.constructor:
                return (yield body, local | dict(zip(names, value.fields, strict=True)))
            if not names and not any(head in each.constructors for each in self.sorts.datatypes.values()):
                return (yield body, local | {head: value})
        raise Undecided("a match without a case for its value")

    def _let(self, bindings: list[Expression], body: Expression, local: Locals) -> Evaluation:
        bound = {}
        for name, term in bindings:
            bound[name] = yield term, local
        hidden = {name: local[name] for name in bound if name in local}
        local.update(bound)
        value = yield body, local
        for name in bound:
            del local[name]
        local.update(hidden)
        return value

    def _apply(self, name: str, arguments: list[Expression], local: Locals) -> Evaluation:
        definition = self.define(name)
        if not definition and name not in self.operators:
            raise Undecided(f"the unknown function {name}")
        values = []
        for argument in arguments:
            values.append((yield argument, local))
        if definition:
            return (yield from self._expand(name, definition, values))
        return self.operators[name](*values)
