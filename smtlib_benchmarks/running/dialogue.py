"""Plays a script to a solver as SMT-COMP's incremental track does: a command, its reply, the next command.

A process of its own: standard output leads to the solver, standard input comes from it, and standard error is
the transcript. The solver cannot look ahead, and is never told a `:status`.
"""

import contextlib
import os
import sys
from pathlib import Path

from smtlib_benchmarks.inputs.script import ASIDE, RESET, commands, open_brackets, read_text

PRINT_SUCCESS = "(set-option :print-success true)"
# Solvers differ on whether `reset` says success, so a question marks the end of the replies to it.
RESET_AND_ASK = f"(reset)\n{PRINT_SUCCESS}\n(get-info :name)"


def main(path: str) -> None:
    script = [command for command in commands(read_text(Path(path))) if not ASIDE.match(command)]
    with contextlib.suppress(BrokenPipeError, EOFError):  # The solver has ended; its supervisor says why.
        for command in [PRINT_SUCCESS, *script]:
            if RESET.match(command):
                _send(RESET_AND_ASK)
                while _reply() == "success":
                    pass
            else:
                _send(command)
                _reply()
    # The end of its input tells the solver to leave. It must not die of a closed pipe as it does.
    os.close(1)
    sys.stderr.buffer.write(sys.stdin.buffer.read())


def _send(command: str) -> None:
    rest = memoryview(f"{command}\n".encode("latin-1"))
    while rest:
        rest = rest[os.write(1, rest) :]


def _reply() -> str:
    """Reads lines until their brackets close. All but `success` is kept in the transcript."""
    depth = 0
    text = ""
    while line := sys.stdin.buffer.readline():
        text += line.decode("latin-1")
        if text.strip() == "success" and not depth:
            return "success"
        sys.stderr.buffer.write(line)
        if (opened := open_brackets(text)) is not None:
            depth += opened
            if depth <= 0 and text.strip() and not text.lstrip().startswith(";"):
                return text
            text = ""
    raise EOFError
