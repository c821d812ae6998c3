"""Has Lark turn the grammars into LALR(1) tables, and writes them to parser/tables.py as data."""

from array import array
from pathlib import Path
from textwrap import indent
from typing import Any

from lark import Lark
from lark.parsers.lalr_analysis import Shift

from release.extension.stamps import outdated

GRAMMAR = Path(__file__).parents[2] / "farkas/parser/smtlib.lark"
CERTIFICATE_GRAMMAR = GRAMMAR.with_name("certificate.lark")
TABLES = GRAMMAR.with_name("tables.py")

# In the order of `Token` in lexer.pxd. The reserved words follow them, then the nonterminals.
TOKENS = "$END INVALID LPAR RPAR SYMBOL KEYWORD NUMERAL DECIMAL HEXADECIMAL BINARY STRING".split()

MODULE = '''"""Made from smtlib.lark and certificate.lark by the build; do not edit."""

{script}

class Certificate:
{certificate}'''
TEMPLATE = """\
# The reserved words, in the order of their columns.
WORDS: tuple[str, ...] = {words!r}
# For each rule: the column of its nonterminal, its length, and its alias.
RULES: tuple[tuple[int, int, str | None], ...] = {rules!r}
# For each state: the rule to reduce whatever token comes next, or -1.
FORCED_RULES: tuple[int, ...] = {forced!r}
COLUMN_COUNT = {column_count}
# 16-bit moves by state and column: the next state if positive, ~rule if negative, 0 for an error.
MOVES = {moves!r}
"""


def reachable_states(table: Any, start: str) -> list[int]:
    """Breadth first from the start, since Lark's own numbering changes from run to run."""
    states = [table.start_states[start]]
    for state in states:
        for _, (move, target) in sorted(table.states[state].items()):
            if move is Shift and target not in states:
                states.append(target)
    return states


def write_tables() -> None:
    saved = Path("build/tables.py")
    with outdated(saved, Path(__file__), GRAMMAR, CERTIFICATE_GRAMMAR) as is_outdated:
        if is_outdated:
            saved.write_text(render(), encoding="utf-8")
    TABLES.write_bytes(saved.read_bytes())


def render() -> str:
    grammar = GRAMMAR.read_text(encoding="utf-8")
    words: list[str] = []
    script = tables_of(grammar, "entry", words)
    grammar += CERTIFICATE_GRAMMAR.read_text(encoding="utf-8")
    certificate = tables_of(grammar, "certificate_command", words)
    return MODULE.format(script=script, certificate=indent(certificate, "    "))


def tables_of(grammar: str, start: str, words: list[str]) -> str:
    """Adds the grammar's new reserved words to `words`, so that a word has one column in all tables."""
    lark = Lark(grammar, parser="lalr", start=start)
    table = lark.parser.parser.parser.parse_table
    terminals = {t.pattern.value: t.name for t in lark.terminals if t.pattern.type == "str"}
    words += sorted(set(terminals) - {"(", ")", *words}, key=terminals.__getitem__)
    rules = sorted(lark.rules, key=str)
    nonterminals = sorted({str(rule.origin.name) for rule in rules})
    columns = [*TOKENS, *(terminals.get(word) for word in words), *nonterminals]
    assert all(rule.expansion for rule in rules), "the driver takes a rule's position from its first symbol"

    states = reachable_states(table, start)
    moves = array("h")
    forced = []
    for state in states:
        row = {
            symbol: states.index(target) if move is Shift else ~rules.index(target)
            for symbol, (move, target) in table.states[state].items()
        }
        moves.extend(row.get(symbol, 0) for symbol in columns)
        choices = set(row.values())
        forced.append(~min(choices) if len(choices) == 1 and min(choices) < 0 else -1)

    return TEMPLATE.format(
        words=tuple(words),
        rules=tuple(
            (columns.index(r.origin.name), len(r.expansion), r.alias and str(r.alias)) for r in rules
        ),
        forced=tuple(forced),
        column_count=len(columns),
        moves=moves.tobytes(),
    )
