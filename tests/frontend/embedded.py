"""Runs the interpreter inside this process, which is quick and lets a test choose the solver."""

import tempfile
from pathlib import Path

from farkas.frontend.dialogue.interpreter import Interpreter
from farkas.frontend.process.limits import Limits
from farkas.frontend.process.output import Output
from farkas.parser.reader import Reader
from farkas.solver.solver import Solver
from tests.parser.reading import chunked


def interpret(script: bytes, options, new_solver=Solver, chunk_size=1 << 16):
    """Returns what was printed, and the exit code."""
    with tempfile.NamedTemporaryFile() as replies:
        output = Output()
        chosen = {"regular-output-channel": replies.name, **options}
        try:
            Interpreter(Reader(chunked(script, chunk_size)), output, Limits(output), new_solver, chosen).run()
        finally:
            output.redirect_regular("stdout")  # closes the file
        return Path(replies.name).read_bytes().decode("utf-8", "surrogateescape"), output.exit_code
