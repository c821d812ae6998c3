"""Terms as text, in the script's own symbols."""

import cython
from cython.cimports.farkas.parser.reader import Reader
from cython.cimports.farkas.parser.symbols import Role
from cython.cimports.farkas.solver.terms.signature import Function, FunctionKind
from cython.cimports.farkas.solver.terms.store import Kind

from farkas.frontend.formats.printing import listed, value_text
from farkas.parser.spelling import OPERATOR_NAMES, quoted_symbol

# A term gets a name from these lengths on, which keeps the text linear in the size of the graph.
LONGEST_REPEATED = 40
LONGEST_NESTED = 1000
QUANTIFIERS = (Kind.FORALL, Kind.EXISTS)


def constant_places(reader: Reader) -> dict[int, int | str]:
    """By variable: its place among the declarations, or the literal that it stands in for."""
    places = {} if reader.symbols.stand_ins is None else dict(reader.symbols.stand_ins.literals.values())
    for index in range(reader.symbols.declarations.size()):
        if reader.symbols.declarations[index].role == Role.CONSTANT:
            places[reader.symbols.declarations[index].value] = index
    return places


def constant_symbol(reader: Reader, place: int | str) -> str:
    """With `as`, where the name has other declarations."""
    if isinstance(place, str):
        return place
    index: cython.int = place
    entry = reader.symbols.declarations[index]
    symbol = quoted_symbol(reader.names.text(entry.name))
    if entry.shadowed >= reader.symbols.yielding or reader.names.entries[entry.name].function != index:
        return f"(as {symbol} {reader.terms.signature.sort_names[entry.sort]})"
    return symbol


def function_symbol(reader: Reader, function: Function) -> str:
    """With `as`, where the name and the arguments may not tell which function it is."""
    signature = reader.terms.signature
    entry, name = signature.functions[function], signature.function_names[function]
    if entry.kind == FunctionKind.TESTER:
        return f"(_ is {quoted_symbol(name)})"
    if entry.kind in (FunctionKind.SELECT, FunctionKind.STORE, FunctionKind.SELECTOR):
        return quoted_symbol(name)
    if reader.symbols.stand_ins is not None and function in reader.symbols.stand_ins.functions.values():
        return name
    sort: cython.int = entry.sort
    name_id = reader.names.intern_text(name)
    latest = reader.symbols.declarations[reader.names.entries[name_id].function]
    is_clear: cython.bint = latest.role in (Role.FUNCTION, Role.MEMBER) and latest.value == function
    if latest.role == Role.GENERIC:
        member = reader.symbols.members[latest.value]
        is_clear = member.is_telling and member.family == signature.sorts[sort].family
    if is_clear and latest.shadowed < reader.symbols.yielding:
        return quoted_symbol(name)
    return f"(as {quoted_symbol(name)} {signature.sort_names[sort]})"


def unused_prefix(reader: Reader, prefix: str) -> str:
    """This one, made longer until no name of the script starts with it."""
    initial: cython.char = ord(prefix[0])
    for entry in reader.symbols.declarations:
        name = reader.names.entries[entry.name]
        if name.length and reader.names.letters[name.first] == initial:
            while reader.names.text(entry.name).startswith(prefix):
                prefix += "_"
    return prefix


def term_text(reader: Reader, root: int, parameters: dict[int, str] | None = None) -> str:
    """On one line, with new names for bound variables and without patterns."""
    return TermWriter(reader, root, parameters or {}).text()


class TermWriter:
    def __init__(self, reader: Reader, root: int, parameters: dict[int, str]) -> None:
        self.reader = reader
        self.root = root
        self.terms: dict[int, tuple[int, int, list[int]]] = {}
        self.mentions = {root: 0}
        pending = [root]
        while pending:
            term = pending.pop()
            kind, sort, arguments = reader.terms.describe(term)
            self.terms[term] = kind, sort, arguments[:2] if kind in QUANTIFIERS else arguments
            for argument in self.terms[term][2]:
                self.mentions[argument] = self.mentions.get(argument, 0) + 1
                if self.mentions[argument] == 1:
                    pending.append(argument)
        places = constant_places(reader).items()
        self.texts = {term: constant_symbol(reader, place) for term, place in places if term in self.terms}
        self.texts |= parameters
        self.let_prefix, self.variable_prefix = unused_prefix(reader, "a!"), unused_prefix(reader, "x!")
        self.variable_count = 0
        self.lets: dict[int, str] = {}  # by term: the start of the `let` that names it
        self.free: dict[int, frozenset[int]] = {}  # by term: the variables that are bound outside it, if any

    def text(self) -> str:
        for term in sorted(self.terms):
            kind, _, arguments = self.terms[term]
            self.note_free_variables(term, kind, arguments)
            text = self.texts[term] = self.written(term)
            is_term = kind not in (Kind.SYMBOL, Kind.BINDER, Kind.BOUND)  # or else `let` cannot name it
            longest = LONGEST_REPEATED if self.mentions[term] > 1 else LONGEST_NESTED
            if is_term and term != self.root and len(text) > longest:
                self.texts[term] = f"{self.let_prefix}{len(self.lets) + 1}"
                self.lets[term] = f"(let (({self.texts[term]} {text})) "
        outer = self.free.get(self.root, frozenset())
        return self.with_lets(
            [term for term in self.lets if outer.issuperset(self.free.get(term, ()))], self.root
        )

    def note_free_variables(self, term: int, kind: int, arguments: list[int]) -> None:
        free = frozenset([term] if kind == Kind.BOUND else ())
        for argument in arguments:
            if argument in self.free:
                free |= self.free[argument]
        if kind in QUANTIFIERS:
            free -= self.free[arguments[0]]
        if free:
            self.free[term] = free

    def written(self, term: int) -> str:
        kind, sort, arguments = self.terms[term]
        store, words = self.reader.terms, [self.texts[argument] for argument in arguments]
        if kind == Kind.NUMBER:
            return value_text(store.number_value(term), sort)
        if kind == Kind.VARIABLE or term in self.texts:
            return self.texts[term]
        if kind == Kind.SYMBOL:
            return function_symbol(self.reader, store.symbol_function(term))
        if kind == Kind.APPLY:
            return listed(words) if len(words) > 1 else words[0]
        if kind == Kind.BOUND:
            self.variable_count += 1
            return f"{self.variable_prefix}{self.variable_count}"
        if kind == Kind.BINDER:
            names = store.signature.sort_names
            return listed([f"({self.texts[each]} {names[self.terms[each][1]]})" for each in arguments])
        if kind == Kind.XOR and words[0].startswith("(xor "):  # the reader nests a long one again
            words[0] = words[0].removeprefix("(xor ")[:-1]
        if kind in QUANTIFIERS:
            words[1] = self.with_lets(self.named_inside(term), arguments[1])
        return listed([OPERATOR_NAMES[kind], *words]) if words else OPERATOR_NAMES[kind]

    def named_inside(self, quantifier: int) -> list[int]:
        """The named terms whose innermost variable it binds."""
        binder, body = self.terms[quantifier][2]
        own = self.free[binder]
        found, pending = set(), [body] if self.lets else []
        while pending:
            term = pending.pop()
            if term not in found and not own.isdisjoint(self.free.get(term, ())):
                found.add(term)
                pending += self.terms[term][2]
        in_scope = own.union(self.free.get(quantifier, ()))
        return [term for term in sorted(found) if term in self.lets and self.free[term] <= in_scope]

    def with_lets(self, named: list[int], body: int) -> str:
        return "".join([self.lets[term] for term in named]) + self.texts[body] + ")" * len(named)
