"""The executable: connects the input, the interpreter and the solver, and picks the exit code."""

import gc
import os
import sys

from frontend import VERSION
from frontend.command_line import STANDARD_INPUT, CommandLine
from frontend.interpreter import Interpreter
from frontend.limits import Limits
from frontend.options import OptionError
from frontend.output import Output, write_line
from parser import source
from parser.errors import InputError
from parser.reader import Reader
from solver.solver import Solver

ERROR_REPORTED = 1
WRONG_USAGE = 2


class IdleSolver:
    """Takes the solver's place under --parse-only."""

    def __init__(self, *arguments: object) -> None:
        pass

    add = push = pop = __init__

    def statistics(self) -> dict[str, int | float]:
        return {}


def reader_of(path: str, limits: Limits) -> Reader:
    descriptor = 0 if path == STANDARD_INPUT else source.open_script(path)

    def read() -> bytes:
        return source.read_chunk(descriptor)

    def prompt() -> bytes:
        from frontend.terminal import read_line

        return read_line(reader.lexer.depth > 0, limits.catch_signals)

    if descriptor == 0 and os.isatty(0) and os.isatty(1):
        reader = Reader(lambda: limits.wait_for(prompt))
    elif source.is_regular_file(descriptor):
        reader = Reader(source.plain_text(read))
    else:
        reader = Reader(source.plain_text(lambda: limits.wait_for(read)))
    return reader


def run(command_line: CommandLine, output: Output) -> None:
    chosen = command_line.chosen
    if chosen.get("help"):
        from frontend.manual import help_text

        output.reply(help_text())
    elif chosen.get("version"):
        output.reply(f"farkas {VERSION}")
    else:
        limits = Limits(output)
        limits.enforce(chosen.get("time-limit", 0), chosen.get("memory-limit", 0))
        reader = reader_of(command_line.path, limits)
        new_solver = IdleSolver if chosen.get("parse-only") else Solver
        interpreter = Interpreter(reader, output, limits, new_solver, chosen)
        interpreter.run()
        os._exit(output.exit_code)  # the system frees a large solver much faster than its destructors would


def exit_code(arguments: list[str]) -> int:
    output = Output()
    try:
        try:
            run(CommandLine(arguments), output)
        except InputError as error:
            output.error(str(error))
        except MemoryError:
            output.error("out of memory")
    except OptionError as error:
        complain(f"{error}\nTry 'farkas --help'.")
        return WRONG_USAGE
    except BrokenPipeError:
        pass  # the client has heard enough
    except OSError as error:
        complain(f"cannot write the replies: {error.strerror}")
        return ERROR_REPORTED
    return output.exit_code


def complain(message: str) -> None:
    try:
        write_line(2, f"farkas: {message}")
    except OSError:
        pass  # nobody is listening


def main() -> None:
    gc.freeze()  # what was imported is never garbage
    os._exit(exit_code(sys.argv[1:]))
