"""Runs the reader on text, and shows what comes out in a form that tests can compare."""

from farkas.parser.errors import Aftermath, Refusal, ScriptError
from farkas.parser.reader import Reader
from farkas.parser.spelling import SORT_NAMES

# By Kind; the first five are leaves.
KINDS = """true false number variable symbol apply and or => xor distinct + - * ite = < <= > >= / div mod
    not neg abs to_real to_int is_int forall exists binder pattern bound""".split()
PRELUDE = "".join(
    f"(declare-const {name} {sort})"
    for names, sort in (("pq", "Bool"), ("ij", "Int"), ("xy", "Real"))
    for name in names
)


def chunked(data, size):
    chunks = (data[start : start + size] for start in range(0, len(data), size))
    return lambda: next(chunks, b"")


def reader_of(text, size=1 << 16):
    return Reader(chunked(text.encode("utf-8", "surrogateescape"), size))


def commands(reader):
    """Each command, or in its place the message for its error, marked if it is a refusal."""
    results = []
    while True:
        try:
            command = reader.read()
        except Aftermath:
            continue
        except ScriptError as error:
            command = ("refused: " if isinstance(error, Refusal) else "") + reader.explain(error)
        if command is None:
            return results
        results.append(command)


def errors(text):
    return [command for command in commands(reader_of(text)) if isinstance(command, str)]


def shown(reader, term, bound=None):
    """Bound variables are numbered as they come."""
    bound = {} if bound is None else bound
    kind, sort, arguments = reader.terms.describe(term)
    if KINDS[kind] == "number":
        return f"{reader.terms.number_value(term)}{'r' if SORT_NAMES[sort] == 'Real' else ''}"
    if KINDS[kind] == "variable":
        return next(
            name for name, sorts, _, each in reader.declared_functions() if not sorts and each == term
        )
    if KINDS[kind] == "bound":
        return f"?{bound.setdefault(term, len(bound))}"
    if KINDS[kind] == "symbol":
        return reader.terms.signature.function_names[reader.terms.symbol_function(term)]
    if not arguments:
        return KINDS[kind]
    words = [shown(reader, argument, bound) for argument in arguments]
    return f"({' '.join(words if KINDS[kind] == 'apply' else [KINDS[kind], *words])})"


def term_of(text, preamble=""):
    """A term over PRELUDE's constants and its sort, or else the cause of the error. `2r` is the Real 2."""
    reader = reader_of(f"{PRELUDE}{preamble}(get-value ({text}))")
    *earlier, last = commands(reader)
    assert set(earlier) == {("declared",)}
    if isinstance(last, str):
        return last.partition(": ")[2]
    term = last[1][0]
    return f"{shown(reader, term)}: {SORT_NAMES[reader.terms.describe(term)[1]]}"
