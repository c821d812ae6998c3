"""Reads the tactic of Z3's `(apply ...)`."""

import re
from collections.abc import Collection

from farkas.frontend.options.table import OPTIONS, OptionError
from farkas.parser.errors import ScriptError, excerpt
from farkas.parser.spelling import unquoted

TOKEN = re.compile(r'[()]|\|[^|]*\||(?:"[^"]*")+|[^\s()|"]+')
DEEPEST = 100

Tree = str | list["Tree"]


class Tactic:
    """A step if it has no parts. Otherwise `then`, `or-else` or `try-for`."""

    def __init__(self, name: str, parts: "list[Tactic]", milliseconds: int = 0) -> None:
        self.name = name
        self.parts = parts
        self.milliseconds = milliseconds


def read_tactic(command: str, steps: Collection[str]) -> Tactic:
    """`command` is a whole `(apply tactic attribute...)`. Attributes and parameters only tune Z3."""
    lists: list[list[Tree]] = [[]]
    for token in TOKEN.findall(command)[2:-1]:
        if token == "(":
            lists.append([])
        else:
            member = lists.pop() if token == ")" else token
            lists[-1].append(member)
        if len(lists) > DEEPEST:
            raise ScriptError(f"the tactic is nested past the limit of {DEEPEST} parentheses")
    if not lists[0]:
        raise ScriptError("apply needs a tactic")
    return tactic_of(lists[0][0], steps)


def tactic_of(tree: Tree, steps: Collection[str]) -> Tactic:
    match tree:
        case str(name) if unquoted(name) in steps:
            return Tactic(unquoted(name), [])
        case str(name):
            raise ScriptError(f"unknown tactic {excerpt(name)}; farkas has {', '.join(steps)}")
        case ["then" | "and-then" | "or-else" as name, *parts] if parts:
            return Tactic(str(name).removeprefix("and-"), [tactic_of(part, steps) for part in parts])
        case ["using-params" | "with" | "!", part, *_]:
            return tactic_of(part, steps)
        case ["try-for", part, limit]:
            return Tactic("try-for", [tactic_of(part, steps)], milliseconds_of(str(limit)))
    raise ScriptError("expected a tactic; then, and-then, or-else, try-for, using-params and ! combine them")


def milliseconds_of(text: str) -> int:
    try:
        return int(OPTIONS["check-time-limit"].parse(text))
    except OptionError:
        raise ScriptError("try-for takes a tactic and a number of milliseconds") from None
