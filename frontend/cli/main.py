"""The executable: connects the input, the interpreter and the solver, and picks the exit code."""

import gc
import posix  # `os` is slow to import
import sys

from farkas.frontend.cli.command_line import STANDARD_INPUT, CommandLine
from farkas.frontend.dialogue.interpreter import Interpreter
from farkas.frontend.options.table import PROVING, OptionError, Value
from farkas.frontend.process.allocation import prefer_huge_pages
from farkas.frontend.process.limits import Limits
from farkas.frontend.process.output import Output, write_line
from farkas.parser import source
from farkas.parser.errors import InputError
from farkas.parser.reader import Reader
from farkas.solver.solver import Solver

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

ERROR_REPORTED = 1
WRONG_USAGE = 2
DIMACS_SUFFIXES = ("cnf", "dimacs")

YOUNG_OBJECTS = 20_000  # before the collector looks at them; what is loaded on demand makes fewer


class IdleSolver:
    """Takes the solver's place under --parse-only."""

    def __init__(self, *arguments: object) -> None:
        pass

    add = push = pop = __init__

    def statistics(self) -> dict[str, int | float]:
        return {}


class Text:
    """The input, whose first bytes tell DIMACS from SMT-LIB."""

    def __init__(self, read: "Callable[[], bytes]") -> None:
        self.read_on = read
        self.head = b""
        self.has_ended = False

    def read(self) -> bytes:
        head, self.head = self.head, b""
        return head if head or self.has_ended else self.read_on()

    def is_dimacs(self, is_named_so: bool) -> bool:
        """Waits for no more than the first word, which a client must send before it can expect a reply."""
        while (start := self.head.lstrip()[:2].lower()) in (b"", b"c", b"p"):
            if self.has_ended or len(self.head) > source.CHUNK_SIZE:
                break
            chunk = self.read_on()
            self.head += chunk
            self.has_ended = not chunk
        if start[:1] in (b"c", b"p") and not start[1:].isalpha():
            return True
        return is_named_so and start[:1] not in (b"(", b";")


def has_dimacs_name(path: str) -> bool:
    """As in x.cnf or x.cnf.xz."""
    suffixes = path.rpartition("/")[2].lower().split(".")[1:][-2:]
    return any(suffix in DIMACS_SUFFIXES for suffix in suffixes) and suffixes[-1] != "smt2"


def text_of(path: str, limits: Limits) -> Text:
    descriptor = 0 if path == STANDARD_INPUT else source.open_script(path)

    def read() -> bytes:
        return source.read_chunk(descriptor)

    is_file = source.is_regular_file(descriptor)
    return Text(source.plain_text(read if is_file else lambda: limits.wait_for(read)))


def terminal_reader(limits: Limits) -> Reader:
    def prompt() -> bytes:
        from farkas.frontend.cli.terminal import read_line

        return read_line(reader.lexer.depth > 0, limits.catch_signals)

    reader = Reader(lambda: limits.wait_for(prompt))
    return reader


def solver_class(chosen: dict[str, Value], limits: Limits, output: Output) -> "Callable[..., object]":
    if chosen.get("parse-only"):
        return IdleSolver
    if chosen.get("cluster"):
        from farkas.frontend.cluster.opening import open_cluster

        return open_cluster(chosen, limits, output).new_solver
    if chosen.get("jobs", 1) == 1:
        return Solver
    from farkas.solver.parallel import ParallelSolver

    return ParallelSolver


def interpreter_class(chosen: dict[str, Value]) -> type[Interpreter]:
    if chosen.get("as") != "z3":
        return Interpreter
    from farkas.frontend.dialogue.stand_in import StandIn

    return StandIn


def answer(command_line: CommandLine, output: Output) -> None:
    path, chosen = command_line.path, command_line.chosen
    output.is_dimacs = has_dimacs_name(path)  # until the content has told
    limits = Limits(output)
    limits.enforce(chosen.get("time-limit", 0), chosen.get("memory-limit", 0))
    if not chosen.get("memory-limit") and any(chosen.get(name) for name in PROVING):
        prefer_huge_pages()
    is_terminal = path == STANDARD_INPUT and posix.isatty(0) and posix.isatty(1)
    text = None if is_terminal else text_of(path, limits)
    reader = Reader(text.read) if text else terminal_reader(limits)
    new_solver, dialogue = solver_class(chosen, limits, output), interpreter_class(chosen)
    interpreter = dialogue(reader, output, limits, new_solver, chosen, is_terminal)  # obeys the options
    if text and text.is_dimacs(output.is_dimacs):
        if chosen.get("cluster"):
            raise OptionError("--cluster is for SMT-LIB scripts; DIMACS input has --jobs")
        output.is_dimacs = True
        from farkas.frontend.cli.dimacs import DimacsRun

        dimacs = DimacsRun(output, limits, chosen)
        dimacs.run(text.read)
    else:
        output.is_dimacs = False
        interpreter.run()
    posix._exit(output.exit_code)  # the system frees a large solver much faster than its destructors would


def run(command_line: CommandLine, output: Output) -> None:
    chosen = command_line.chosen
    if chosen.get("help"):
        from farkas.frontend.cli.manual import help_text

        output.reply(help_text())
    elif chosen.get("version"):
        output.reply(interpreter_class(chosen).version_line())
    elif chosen.get("link-z3"):
        from farkas.frontend.cli.link import link_z3

        output.reply(link_z3(str(chosen["link-z3"])))
    else:
        answer(command_line, output)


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
    gc.set_threshold(YOUNG_OBJECTS)
    gc.enable()
    program, *arguments = sys.argv
    is_called_z3 = program.rpartition("/")[2] == "z3"
    posix._exit(exit_code(["--as=z3", *arguments] if is_called_z3 else arguments))
