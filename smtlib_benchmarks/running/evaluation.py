"""The exact value of a term of Boolean logic and arithmetic, given the values of its symbols."""

import math
import operator
from collections.abc import Callable, Generator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

from smtlib_benchmarks.inputs.script import Expression

# A bool, an int or a Fraction.
Value = Any
Locals = dict[str, Value]
# Yields each subterm whose value it needs, and is sent that value. So nothing recurses.
Evaluation = Generator[tuple[Expression, Locals], Value, Value]


class Undecided(Exception):
    """The term is outside what can be evaluated here."""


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
}


class Evaluator:
    """`define` gives the meaning of a symbol that no `let` or parameter binds, or None."""

    def __init__(self, define: Callable[[str], Definition | None]) -> None:
        self.define = define
        self.constants: dict[str, Value] = {"true": True, "false": False}

    def value(self, term: Expression) -> Value:
        stack = [self._evaluate(term, {})]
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
            case [str(name), *arguments]:
                return (yield from self._apply(name, arguments, local))
        raise Undecided("a term of another theory")

    def _constant(self, word: str) -> Evaluation:
        if definition := self.define(word):
            return (yield definition.body, {})
        if not word.removeprefix("-").replace(".", "", 1).isdecimal():
            raise Undecided(f"the unknown symbol {word}")
        return Fraction(word) if "." in word else int(word)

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
        if not definition and name not in OPERATORS:
            raise Undecided(f"the unknown function {name}")
        values = []
        for argument in arguments:
            values.append((yield argument, local))
        if definition:
            return (yield definition.body, dict(zip(definition.parameters, values, strict=True)))
        return OPERATORS[name](*values)
