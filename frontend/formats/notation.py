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


def constant_symbols(reader: Reader) -> dict[int, str]:
    """By variable. With `as`, where the name has other declarations."""
    symbols = {}
    for index in range(reader.symbols.declarations.size()):
        entry = reader.symbols.declarations[index]
        if entry.role == Role.CONSTANT:
            symbol = quoted_symbol(reader.names.text(entry.name))
            if (
                entry.shadowed >= reader.symbols.yielding
                or reader.names.entries[entry.name].function != index
            ):
                symbol = f"(as {symbol} {reader.terms.signature.sort_names[entry.sort]})"
            symbols[entry.value] = symbol
    return symbols


def function_symbol(reader: Reader, function: Function) -> str:
    """With `as`, where the name and the arguments may not tell which function it is."""
    signature = reader.terms.signature
    entry, name = signature.functions[function], signature.function_names[function]
    if entry.kind == FunctionKind.TESTER:
        return f"(_ is {quoted_symbol(name)})"
    if entry.kind in (FunctionKind.SELECT, FunctionKind.STORE, FunctionKind.SELECTOR):
        return quoted_symbol(name)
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


def term_text(reader: Reader, root: int) -> str:
    """On one line."""
    from farkas.solver.terms.traversal import subterms

    terms = {term: reader.terms.describe(term) for term in subterms(reader.terms, [root])}
    mentions = dict.fromkeys(terms, 0)
    for _, _, arguments in terms.values():
        for argument in arguments:
            mentions[argument] += 1
    texts, prefix = constant_symbols(reader), unused_prefix(reader, "a!")
    bindings: list[str] = []
    for term, (kind, sort, arguments) in terms.items():
        if kind == Kind.NUMBER:
            texts[term] = value_text(reader.terms.number_value(term), sort)
        elif kind == Kind.SYMBOL:
            texts[term] = function_symbol(reader, reader.terms.symbol_function(term))
            continue  # it is no term, so `let` cannot name it
        elif kind == Kind.APPLY:
            words = [texts[argument] for argument in arguments]
            texts[term] = listed(words) if len(words) > 1 else words[0]
        elif arguments:
            texts[term] = listed([OPERATOR_NAMES[kind], *[texts[argument] for argument in arguments]])
        elif kind != Kind.VARIABLE:
            texts[term] = OPERATOR_NAMES[kind]
        if term != root and len(texts[term]) > (LONGEST_REPEATED if mentions[term] > 1 else LONGEST_NESTED):
            name = f"{prefix}{len(bindings) + 1}"
            bindings.append(f"(let (({name} {texts[term]})) ")
            texts[term] = name
    return "".join(bindings) + texts[root] + ")" * len(bindings)
