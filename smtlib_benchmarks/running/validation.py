"""Holds the models that any solver prints against the assertions in force at each check.

A symbol that a model leaves out counts as false or 0: a partial model claims that any value will do.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from smtlib_benchmarks.inputs.script import ASIDE, CHECK, RESET, Expression, commands, expressions, read_text
from smtlib_benchmarks.records.results import VERDICTS, Model
from smtlib_benchmarks.running.evaluation import Definition, Evaluator, Undecided

PRODUCE_MODELS = "(set-option :produce-models true)"
ABOUT_MODELS = re.compile(r"\(\s*(get-model|set-option\s+:produce-models)")
DEFAULTS = {"Bool": "false", "Int": "0", "Real": "0"}
# What an ill-formed or ill-sorted term raises when it is evaluated.
MALFORMED = (TypeError, ValueError, IndexError)


class Invalid(Exception):
    """The model does not show that the assertions can hold."""


@dataclass
class Context:
    """A symbol need not be forgotten at `pop`: a script that uses it again declares it again."""

    scopes: list[list[Expression]] = field(default_factory=lambda: [[]])
    declared: dict[str, tuple[int, Expression]] = field(default_factory=dict)  # Arity and sort.
    defined: dict[str, Definition] = field(default_factory=dict)
    sorts: dict[str, Expression] = field(default_factory=dict)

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
            case ["define-sort", name, [], sort]:
                self.sorts[name] = self._resolve(sort)
            case ["declare-const", name, sort]:
                self.follow(["declare-fun", name, [], sort])
            case ["define-const", name, sort, body]:
                self.follow(["define-fun", name, [], sort, body])
            case ["declare-fun", name, domain, sort]:
                self.defined.pop(name, None)
                self.declared[name] = len(domain), self._resolve(sort)
            case ["define-fun", name, parameters, _, body]:
                self.declared.pop(name, None)
                self.defined[name] = Definition([parameter for parameter, _ in parameters], body)

    def _resolve(self, sort: Expression) -> Expression:
        return self.sorts.get(sort, sort) if isinstance(sort, str) else sort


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
    model = _definitions(printed)
    values = {}
    for name, (arity, sort) in context.declared.items():
        if arity or not isinstance(sort, str) or sort not in DEFAULTS:
            raise Undecided(f"{name} is not a constant of sort Bool, Int or Real")
        value = values[name] = Evaluator(lambda _: None).value(model.get(name, DEFAULTS[sort]))
        if isinstance(value, bool) != (sort == "Bool") or (sort == "Int" and value.denominator != 1):
            raise Invalid(f"the value of {name} is not of sort {sort}")
    evaluator = Evaluator(context.defined.get)
    evaluator.constants.update(values)
    assertions = [assertion for scope in context.scopes for assertion in scope]
    for kind, terms in (("assertion", assertions), ("assumption", assumptions)):
        for number, term in enumerate(terms, 1):
            if not evaluator.value(term):
                raise Invalid(f"{kind} {number} is false")


def _definitions(printed: list[Expression]) -> dict[str, Expression]:
    """From the standard's list of `define-fun`, with or without the word `model`, or Yices's equations."""
    model = {}
    for reply in printed:
        for entry in [reply, *reply]:
            match entry:
                case ["define-fun", str(name), [], _, value] | ["=", str(name), value]:
                    model[name] = value
    return model


def main(script: str, transcript: str) -> None:
    sys.set_int_max_str_digits(0)
    print(*validate(read_text(Path(script)), read_text(Path(transcript))))
