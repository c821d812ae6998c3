"""The executable farkas-check, and the same check for --certify. It imports nothing that solves."""

import gc
import posix  # `os` is slow to import
import sys

import cython
from cython.cimports.farkas.frontend.process.allocation import call_when_exhausted
from cython.cimports.farkas.solver.terms.store import Kind, TermStore, Trait
from cython.cimports.libc.stdio import fputs, stderr
from cython.cimports.posix.unistd import _exit

from farkas.frontend import VERSION
from farkas.frontend.check.replay import Replay
from farkas.parser import source
from farkas.parser.certificate import GivenModel, read_certificate
from farkas.parser.errors import InputError, ScriptError
from farkas.parser.framing import Framing
from farkas.parser.reader import Reader
from farkas.parser.spelling import quoted_symbol
from farkas.solver.checker.step import Invalid

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

VALID, INVALID = 0, 1
NO_VERDICT = cython.declare(cython.int, 2)
STANDARD_INPUT = "-"
EVIDENCE = {"sat": "a model", "unsat": "a proof"}
UNDECIDED = "the model cannot be judged"
HELP = """\
Usage: farkas-check SCRIPT PROOF
       farkas-check SCRIPT MODEL

Checks an answer to an SMT-LIB 2 script, without trusting the solver that gave it.

  PROOF               a file from farkas --proof=FILE, or the reply to (get-proof)
  MODEL               the reply to (get-model), for the last check of the script
  --expect sat|unsat  accept only a model, or only proofs
  --strict            accept only steps as Alethe defines them, and farkas's extensions
  --help              print this text and exit
  --version           print the version and exit

A file may be compressed. One of the two may be -, for standard input.

Exit code 0: prints `valid`.
Exit code 1: prints `invalid:`, the step, its line and the reason.
Exit code 2: wrong usage, a file that cannot be read, or too little memory."""


class UsageError(Exception):
    pass


def check_proof(reader: Reader, assertions: list[int], proof: bytes) -> str | None:
    """Why the proof does not refute the assertions, or None if it does. Leaves the reader as it was.

    The check is strict. Collects garbage.
    """
    size = source.CHUNK_SIZE
    chunks = (proof[start : start + size] for start in range(0, len(proof), size))
    framing = Framing(lambda: next(chunks, b""), is_strict=True, promises_proof=True)
    try:
        if not framing.next_certificate():
            return "the proof has no steps"
        read_certificate(reader, framing, assertions)
        if framing.next_certificate():
            raise ScriptError("a second proof follows")
    except ScriptError as error:
        return f"line {framing.line(error.offset)}: {error.cause}"
    except (Invalid, InputError) as error:
        return str(error)
    return None


def check_file(
    script: Replay, read: "Callable[[], bytes]", expected: str | None = None, is_strict: bool = False
) -> str | None:
    """Why a file of proofs, or a model, is not valid for the script; None if it is."""
    framing = Framing(read, is_strict)
    is_empty = True
    try:
        while framing.next_certificate():
            is_empty = False
            if framing.check is None:
                script.go_to_last_check(framing.format)
            elif not script.go_to_check(framing.check, framing.format):
                raise ScriptError(f"the script has no check {framing.check}")
            if script.proof_doubt:
                return f"nothing can be judged: {script.proof_doubt}"
            model = read_certificate(script.reader, framing, [formula for formula, _ in script.formulas()])
            answer = "unsat" if model is None else "sat"
            if expected not in (None, answer):
                return f"expected {expected}, but the file holds {EVIDENCE[answer]}"
            if model is not None:
                if framing.next_certificate():
                    raise ScriptError("there is more after the model")
                return check_model(script, model)
    except ScriptError as error:
        return f"line {framing.line(error.offset)}: {error.cause}"
    except Invalid as error:
        return str(error)
    return "the file holds no proof and no model" if is_empty else None


def check_model(script: Replay, model: GivenModel) -> str | None:
    from farkas.solver.checker.model import Evaluation

    formulas = script.formulas()
    roots = [formula for formula, _ in formulas]
    evaluation = Evaluation(script.reader.terms, roots, model, fills_in=False)
    for formula, line in formulas:
        if evaluation.truth(formula) is False:
            return f"the model makes the formula on line {line} of the script false"
    if script.model_doubt:
        return f"{UNDECIDED}: {script.model_doubt}"
    undecided = [(formula, line) for formula, line in formulas if evaluation.truth(formula) is None]
    if not undecided:
        return None
    with_zeros = Evaluation(script.reader.terms, roots, model, fills_in=True)
    for formula, line in undecided:
        if not with_zeros.truth(formula):
            cause = (evaluation if with_zeros.truth(formula) is False else with_zeros).cause(formula)
            return f"{UNDECIDED}: the formula on line {line} of the script {need(script, cause)}"
    return None


def need(script: Replay, cause: int | None) -> str:
    if cause is None:
        return "has a value past the limit of 2^22 bits"
    for name, sorts, _, variable in script.reader.declared_functions():
        if variable == cause and not sorts:
            return f"needs a value for {quoted_symbol(name)}"
    terms: TermStore = script.reader.terms
    kind, _, arguments = terms.describe(cause)
    if kind in (Kind.FORALL, Kind.EXISTS):
        return "depends on a quantifier or a recursive definition"
    if terms.terms[cause].traits & Trait.STAND_INS:
        return "depends on a theory that farkas does not support"
    if kind == Kind.VARIABLE:
        return "depends on a recursive definition"
    if kind == Kind.APPLY:
        name = terms.signature.function_names[terms.symbol_function(arguments[0])]
        return f"needs a value for an application of {quoted_symbol(name)}"
    return "depends on a division by zero"


def opened(path: str) -> "Callable[[], bytes]":
    descriptor = 0 if path == STANDARD_INPUT else source.open_script(path)
    read = source.plain_text(lambda: source.read_chunk(descriptor))

    def read_or_blame() -> bytes:
        try:
            return read()
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    return read_or_blame


def run(arguments: list[str]) -> tuple[int, str]:
    """The exit code and what to print."""
    paths: list[str] = []
    expected, is_strict = None, False
    rest = iter(arguments)
    for argument in rest:
        if argument in ("--help", "-h"):
            return VALID, HELP
        if argument in ("--version", "-V"):
            return VALID, f"farkas-check {VERSION}"
        flag, separator, value = argument.partition("=")
        if flag == "--expect":
            expected = value if separator else next(rest, "")
            if expected not in EVIDENCE:
                raise UsageError(f"--expect takes sat or unsat, not {expected or 'nothing'}")
        elif argument == "--strict":
            is_strict = True
        elif argument == "--":
            paths += rest
        elif argument.startswith("-") and argument != STANDARD_INPUT:
            raise UsageError(f"unknown option {argument}")
        else:
            paths.append(argument)
    if len(paths) != 2:
        raise UsageError("expected two files: a script, and its proof or model")
    if paths == [STANDARD_INPUT, STANDARD_INPUT]:
        raise UsageError("only one of the files can be standard input")
    read_script, read_answer = opened(paths[0]), opened(paths[1])
    reason = check_file(Replay(list(iter(read_script, b""))), read_answer, expected, is_strict)
    return (VALID, "valid") if reason is None else (INVALID, f"invalid: {reason}")


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def give_up() -> cython.void:
    fputs("farkas-check: out of memory\n", stderr)
    _exit(NO_VERDICT)


def main() -> None:
    gc.freeze()  # what was imported is never garbage
    gc.enable()
    call_when_exhausted(give_up)
    try:
        code, text = run(sys.argv[1:])
    except UsageError as error:
        code, text = NO_VERDICT, f"{error}\nTry 'farkas-check --help'."
    except InputError as error:
        code, text = NO_VERDICT, str(error)
    except MemoryError:
        code, text = NO_VERDICT, "out of memory"
    except KeyboardInterrupt:
        code, text = NO_VERDICT, "interrupted"
    descriptor, prefix = (2, "farkas-check: ") if code == NO_VERDICT else (1, "")
    try:
        posix.write(descriptor, f"{prefix}{text}\n".encode("utf-8", "surrogateescape"))
    except OSError:
        pass  # the exit code still tells
    posix._exit(code)
