"""Just enough of SMT-LIB's syntax to split a script into commands, and to read terms as nested lists.

None of it is shared with the solver's parser, so that a mistake there cannot hide from the checks here.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# A string for an atom, or a list of expressions.
Expression = Any

QUOTED = r';[^\n]*|"[^"]*"|\|[^|]*\|'
BRACKET = re.compile(rf"{QUOTED}|[()]")
TOKEN = re.compile(rf'{QUOTED}|[()]|[^\s();"|]+')

# Commands that tell the answer, print text of their own, or would hide a reply.
ASIDE = re.compile(r"\(\s*(set-info|echo|get-(?!model)|set-option\s+:(print-success|\w+-output-channel))")
CHECK = re.compile(r"\(\s*check-sat")
RESET = re.compile(r"\(\s*reset\s*\)")
EXIT = re.compile(r"\(\s*exit\s*\)")


def read_text(path: Path) -> str:
    """One character for each byte, so that any script can be written back as it was."""
    return path.read_bytes().removeprefix(b"\xef\xbb\xbf").decode("latin-1")


def commands(text: str) -> Iterator[str]:
    """The text of each command before `exit`."""
    depth = start = 0
    for bracket in BRACKET.finditer(text):
        if bracket[0] == "(":
            start = start if depth else bracket.start()
            depth += 1
        elif bracket[0] == ")" and depth:
            depth -= 1
            if not depth:
                if EXIT.match(text, start):
                    return
                yield text[start : bracket.end()]


def open_brackets(text: str) -> int | None:
    """How many more open than close; None if the text ends inside quotes."""
    bare = re.sub(QUOTED, "", text)
    return None if '"' in bare or "|" in bare else bare.count("(") - bare.count(")")


def expressions(text: str) -> list[Expression]:
    """A quoted symbol keeps its first bar only if it could be mistaken for a number."""
    stack: list[list[Expression]] = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            if len(stack) > 1:
                finished = stack.pop()
                stack[-1].append(finished)
        elif token[0] == "|":
            stack[-1].append(token[:-1] if token[1].isdigit() else token[1:-1])
        elif token[0] != ";":
            stack[-1].append(token)
    return stack[0]
