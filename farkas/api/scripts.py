"""Reads SMT-LIB scripts, by the executable's reader."""

import os
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from farkas.api import smtlib
from farkas.api.contexts import Context
from farkas.api.expressions import AstRef, FuncDeclRef, constant, required, sort_node
from farkas.api.lifting import Lifting
from farkas.api.quantifiers import Var, substitute_funs
from farkas.api.structure import MEMBERS, Node, name_of
from farkas.api.vectors import AstVector
from farkas.core import operators as op
from farkas.core.errors import ParseError, SortError, UnsupportedError
from farkas.core.nodes import make
from farkas.core.scopes import Scopes
from farkas.parser import logics, source
from farkas.parser.errors import InputError, Refusal, RefusedQuestion, Repetition, ScriptError
from farkas.parser.reader import Reader
from farkas.parser.spelling import quoted_symbol, unquoted
from farkas.solver.numbers.heap import Heap

Path = str | os.PathLike[str]
Names = Mapping[str, AstRef]


def pieces_of(text: bytes) -> Callable[[], bytes]:
    chunks = (text[start : start + source.CHUNK_SIZE] for start in range(0, len(text), source.CHUNK_SIZE))
    return lambda: next(chunks, b"")


def encoded(text: str | bytes) -> bytes:
    return (
        text if isinstance(text, bytes) else required(text, str, "a string").encode(errors="surrogateescape")
    )


def content_of(path: Path) -> bytes:
    """It may be compressed."""
    try:
        with open(required(path, str | bytes | os.PathLike, "a path"), "rb") as file:  # type: ignore[arg-type]
            return b"".join(iter(source.plain_text(pieces_of(file.read())), b""))
    except (OSError, ValueError, InputError) as error:
        raise ParseError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None


class Script:
    """What stands at its end."""

    def __init__(self, text: bytes, sorts: Names, decls: Names) -> None:
        self.assertions = AstVector()
        self.objectives: list[tuple[Node, bool]] = []  # each with whether to maximize it
        self.declared: dict[str, Node] = {}
        self.meanings: dict[Node, Node] = {}  # of the functions that stand for `decls` while it is read
        self.known_sorts: dict[str, Node] = {}
        Heap().run(self.read, self.prelude(sorts, decls) + text)

    def prelude(self, sorts: Names, decls: Names) -> bytes:
        """Declares them on the script's first line."""
        stand_ins = []
        for name, meaning in decls.items():
            if required(meaning, AstRef, "a term or a function")._sort is None:
                raise SortError(f"{name} is a sort, and belongs in `sorts`")
            if meaning._operator not in MEMBERS:
                domain = meaning._parts if isinstance(meaning, FuncDeclRef) else ()
                stand_ins.append(make(op.FUNCTION, meaning._sort, domain, name))
                if isinstance(meaning, FuncDeclRef):
                    meaning = meaning(*[Var(place, sort) for place, sort in enumerate(domain)])
                self.meanings[stand_ins[-1]] = meaning
        writer = smtlib.Writer()
        members = [each for each in decls.values() if each._operator in MEMBERS]
        commands = writer.declarations([*map(sort_node, sorts.values()), *members, *stand_ins])
        self.known_sorts = {symbol: node for node, symbol in writer.symbols.items() if node._sort is None}
        for name, sort in sorts.items():
            if quoted_symbol(name) != writer.sort(sort):
                commands.append(f"(define-sort {quoted_symbol(name)} () {writer.sort(sort)})")
        return encoded("".join(commands))

    def read(self, text: bytes) -> None:
        self.reader = reader = Reader(pieces_of(text))
        scopes = Scopes(reader)
        formulas: list[int] = []
        depth = 0
        try:
            for name, *arguments in self.each_command():
                if name in ("assert", "recursion"):
                    formulas += arguments[0] if name == "recursion" else arguments[:1]
                elif name == "objective":
                    reader.objectives().add(arguments[0], depth)
                elif name == "set-logic":
                    reader.use_real_numerals(logics.has_only_reals(unquoted(arguments[0])))
                elif name == "push":
                    scopes.push(arguments[0], len(formulas))
                    depth += arguments[0]
                elif name == "pop" and arguments[0]:
                    del formulas[scopes.pop(arguments[0]) :]
                    depth -= arguments[0]
                    reader.drop_objectives(depth + 1)
                elif name in ("reset", "reset-assertions"):
                    raise Refusal(f"a script for the API cannot {name}")
                elif name == "exit":
                    break
        except ScriptError as error:
            raise (UnsupportedError if isinstance(error, Refusal) else ParseError)(
                reader.explain(error)
            ) from None
        self.lift(formulas)

    def each_command(self) -> Iterator[tuple[Any, ...]]:
        while True:
            try:
                if (command := self.reader.read()) is None:
                    return
                yield command
            except (Repetition, RefusedQuestion):
                continue  # a name of `decls` may be declared again, and questions are not answered

    def lift(self, formulas: list[int]) -> None:
        store, objectives = self.reader.terms, self.reader.objectives().listed()
        names = enumerate(store.signature.sort_names)
        lifting = Lifting(
            store, [], [(self.known_sorts[name], at) for at, name in names if name in self.known_sorts]
        )
        for name, domain, sort, number in self.reader.declared_functions():
            if domain:
                self.declared[name] = lifting.function(number)
            else:
                self.declared[name] = lifting.terms[number] = constant(name, lifting.sort(sort))
        for sort in lifting.sorts.values():
            if sort._operator in (op.DECLARED_SORT, op.DATATYPE_SORT):
                self.known_sorts[name_of(sort)] = sort
        changes = [(old, new) for old, new in self.meanings.items() if not is_call_of(new, old)]

        def lifted(term: int) -> Node:
            return substitute_funs(lifting.term(term), changes) if changes else lifting.term(term)

        self.assertions += map(lifted, formulas)
        self.objectives += [(lifted(entry.term), entry.is_maximized) for entry in objectives]


def is_call_of(term: Node, function: Node) -> bool:
    return term is function(*[Var(place, sort) for place, sort in enumerate(function._parts)])


def parse_smt2_string(
    s: str | bytes, sorts: Names | None = None, decls: Names | None = None, ctx: Context | None = None
) -> AstVector:
    """The script's assertions. It may use the names in `sorts` and `decls` without declaring them."""
    return Script(encoded(s), dict(sorts or {}), dict(decls or {})).assertions


def parse_smt2_file(
    f: Path, sorts: Names | None = None, decls: Names | None = None, ctx: Context | None = None
) -> AstVector:
    return parse_smt2_string(content_of(f), sorts, decls)
