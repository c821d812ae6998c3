"""Holds the models that any solver prints against the assertions in force at each check.

A number or a Boolean that a model leaves out counts as 0 or false: a partial model claims that any value
will do.
"""

import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from smtlib_benchmarks.inputs.script import ASIDE, CHECK, RESET, Expression, commands, expressions, read_text
from smtlib_benchmarks.records.results import VERDICTS, Model
from smtlib_benchmarks.running.evaluation import Definition, Evaluator
from smtlib_benchmarks.running.values import Sorts, Undecided, Value

PRODUCE_MODELS = "(set-option :produce-models true)"
ABOUT_MODELS = re.compile(r"\(\s*(get-model|set-option\s+:produce-models)")
DEFAULTS = {"Bool": "false", "Int": "0", "Real": "0"}
# What an ill-formed or ill-sorted term raises when it is evaluated.
MALFORMED = (TypeError, ValueError, IndexError, AttributeError, RecursionError)


class Invalid(Exception):
    """The model does not show that the assertions can hold."""


@dataclass
class Context:
    """A symbol need not be forgotten at `pop`: a script that uses it again declares it again."""

    scopes: list[list[Expression]] = field(default_factory=lambda: [[]])
    declared: dict[str, Expression] = field(default_factory=dict)  # The sort of each result.
    defined: dict[str, Definition] = field(default_factory=dict)
    sorts: Sorts = field(default_factory=Sorts)

    def follow(self, command: Expression) -> None:
        match command:
            case ["assert", term]:
                self.scopes[-1].append(term)
            case ["push", *count]:
                self.scopes += [[] for _ in range(int(*count or [1]))]
            case ["pop", *count]:
                del self.scopes[len(self.scopes) - int(*count or [1]) :]
            case ["reset" | "reset-assertions"]:
                self.scopes = [[]]
            case ["declare-const", name, sort]:
                self.follow(["declare-fun", name, [], sort])
            case ["define-const", name, sort, body]:
                self.follow(["define-fun", name, [], sort, body])
            case ["declare-fun", name, _, sort]:
                self.defined.pop(name, None)
                self.declared[name] = self.sorts.resolve(sort)
            case ["define-fun", name, parameters, _, body]:
                self.declared.pop(name, None)
                self.defined[name] = Definition([parameter for parameter, _ in parameters], body)
            case _:
                for name in self.sorts.follow(command):
                    self.declared.pop(name, None)
                    self.defined.pop(name, None)


def script_asking_for_models(text: str, verdicts: tuple[str, ...]) -> str:
    """With `get-model` after exactly those checks that were answered `sat`."""
    lines = [PRODUCE_MODELS]
    answers = iter(verdicts)
    for command in commands(text):
        if not ASIDE.match(command) and not ABOUT_MODELS.match(command):
            lines.append(command)
        if CHECK.match(command) and next(answers, None) == "sat":
            lines.append("(get-model)")
        elif RESET.match(command):
            lines.append(PRODUCE_MODELS)
    return "\n".join([*lines, ""])


def validate(script: str, transcript: str) -> tuple[Model, str]:
    """The worst finding on the models in a solver's output, and its reason."""
    finding = Model.VALID, ""
    checks = zip(_checks(script), _replies(transcript), strict=False)
    for number, ((context, assumptions), (verdict, *model)) in enumerate(checks, 1):
        try:
            if verdict == "sat":
                _check(context, assumptions, model)
        except Invalid as reason:
            return Model.INVALID, f"check {number}: {reason}"
        except Undecided as reason:
            finding = Model.UNCHECKED, f"check {number}: {reason}"
        except MALFORMED:
            finding = Model.UNCHECKED, f"check {number}: a malformed term"
    return finding


def _checks(script: str) -> Iterator[tuple[Context, list[Expression]]]:
    context = Context()
    for command in expressions(script):
        match command:
            case ["check-sat-assuming", assumptions] | ["check-sat", *assumptions]:
                yield context, assumptions
            case ["check-sat-using", *_]:
                yield context, []
            case _:
                context.follow(command)


def _replies(transcript: str) -> list[list[Expression]]:
    """Each verdict, with the lists that were printed after it."""
    replies: list[list[Expression]] = []
    for expression in expressions(transcript):
        if expression in VERDICTS:
            replies.append([expression])
        elif replies and isinstance(expression, list) and expression[:1] != ["error"]:
            replies[-1].append(expression)
    return replies


def _check(context: Context, assumptions: list[Expression], printed: list[Expression]) -> None:
    if not printed and context.declared:
        raise Invalid("no model was printed")
    definitions, bounded = _read_model(printed)
    model = Evaluator(definitions.get, context.sorts)
    evaluator = Evaluator(context.defined.get, replace(context.sorts, bounded=frozenset(bounded)))
    for name, sort in context.declared.items():
        interpret = evaluator.operators[name] = _interpretation(name, sort, model)
        if name in definitions and not definitions[name].parameters:
            interpret()  # Its sort must be right even if no assertion needs it.
    assertions = [assertion for scope in context.scopes for assertion in scope]
    for kind, terms in (("assertion", assertions), ("assumption", assumptions)):
        for number, term in enumerate(terms, 1):
            if not evaluator.value(term):
                raise Invalid(f"{kind} {number} is false")


def _interpretation(name: str, sort: Expression, model: Evaluator) -> Callable[..., Value]:
    @cache
    def interpret(*arguments: Value) -> Value:
        if definition := model.define(name):
            value = model.value(definition.body, dict(zip(definition.parameters, arguments, strict=True)))
        elif not arguments and isinstance(sort, str) and sort in DEFAULTS:
            value = model.value(DEFAULTS[sort])
        else:
            raise Undecided(f"the model does not define {name}")
        if not model.sorts.holds(sort, value):
            raise Invalid(f"the value of {name} is not of sort {sort if isinstance(sort, str) else sort[0]}")
        return value

    return interpret


def _read_model(printed: list[Expression]) -> tuple[dict[str, Definition], set[str]]:
    """From the standard's list of `define-fun`, with or without the word `model`, or Yices's equations.

    Returns the definitions, and the declared sorts that the model makes finite.
    """
    definitions = {}
    bounded = set()
    for reply in printed:
        for entry in [reply, *reply]:
            match entry:
                case ["define-fun", str(name), _, _, _] if name in definitions and len(printed) == 1:
                    raise Undecided(f"the overloaded symbol {name}")
                case ["define-fun", str(name), parameters, _, body]:
                    definitions[name] = Definition([parameter for parameter, _ in parameters], body)
                case ["=", str(name), value]:
                    definitions[name] = Definition([], value)
                case ["declare-fun", _, [], sort]:  # Z3 lists all the elements of a declared sort.
                    bounded.add(str(sort))
    return definitions, bounded


def main(script: str, transcript: str) -> None:
    sys.set_int_max_str_digits(0)
    print(*validate(read_text(Path(script)), read_text(Path(transcript))))
