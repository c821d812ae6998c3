"""The compiled lexer and driver against Lark's own parser, on the same grammar."""

from random import Random

import pytest
from lark.exceptions import UnexpectedInput

from farkas.parser import tables
from farkas.parser.driver import Driver
from farkas.parser.errors import ScriptError
from farkas.parser.lexer import Lexer
from farkas.parser.names import Names
from release.extension.tables import TABLES, render
from tests.parser.reading import chunked
from tests.parser.sentences import damaged, lark_parser, random_tokens, spelled
from tests.probes.driver import action_span

ALIASES = {alias for _, _, alias in tables.RULES if alias}
COMMAND_ALIASES = {rule.alias for rule in lark_parser().rules if rule.origin.name == "command"}


def reductions_by_lark(text):
    def walk(tree):
        for child in tree.children:
            if not isinstance(child, str):
                yield from walk(child)
        if tree.data in ALIASES:
            yield str(tree.data), tree.meta.start_pos, tree.meta.end_pos

    try:
        reductions = list(walk(lark_parser().parse(text)))
    except UnexpectedInput:
        return None
    return None if any(alias == "unknown_command" for alias, _, _ in reductions) else reductions


def reductions_by_driver(text, chunk_size):
    driver = Driver(Lexer(chunked(text.encode(), chunk_size), Names()))
    reductions = []

    def recorder(alias):
        def record(_):
            if alias == "unknown_command":
                raise ScriptError(alias)
            reductions.append((alias, *action_span(driver)))
            return alias if alias in COMMAND_ALIASES else None

        return record

    driver.connect(type("Recorder", (), {alias: recorder(alias) for alias in ALIASES})())
    try:
        while driver.next_command():
            pass
    except ScriptError:
        return None
    return reductions


def test_valid_scripts_reduce_as_in_lark():
    random = Random(1)
    seen = set()
    texts = [spelled(random, random_tokens(random, depth=random.randint(2, 7))) for _ in range(3000)]
    for text in [*texts, "(declare-datatype D ((c (s (_ BitVec 1)))))"]:  # too deep to come by chance
        expected = reductions_by_lark(text)
        assert reductions_by_driver(text, random.choice([1, 3, 1000])) == expected, text
        seen.update(alias for alias, _, _ in expected or ())
    assert seen == ALIASES - {"unknown_command", "pattern_members", "lone_formula"}


@pytest.mark.parametrize("seed", range(3))
def test_damaged_scripts_fail_as_in_lark(seed):
    random = Random(seed)
    rejected = 0
    for _ in range(1500):
        text = spelled(random, damaged(random, random_tokens(random) + random_tokens(random)))
        expected = reductions_by_lark(text)
        assert reductions_by_driver(text, random.choice([1, 1000])) == expected, text
        rejected += expected is None
    assert 500 < rejected < 1400


def test_the_tables_are_those_of_the_grammar():
    assert render() == TABLES.read_text(encoding="utf-8")
