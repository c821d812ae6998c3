"""Random sentences of smtlib.lark, and random damage to them."""

import functools
from collections import defaultdict

from lark import Lark

from farkas.parser.tables import WORDS
from release.extension.tables import GRAMMAR

SAMPLES = {
    "SYMBOL": [
        "x",
        "y",
        "p",
        "f",
        "+",
        "and",
        "<",
        "Int",
        "Bool",
        "-3",
        ".def_0",
        "|a b|",
        "|let|",
        "||",
        "push",
    ],
    "KEYWORD": [":named", ":pattern", ":1", ":name"],
    "NUMERAL": ["0", "1", "007", "123456789012345678901234567890"],
    "DECIMAL": ["0.5", "2.", "10.000"],
    "HEXADECIMAL": ["#xA0f"],
    "BINARY": ["#b01"],
    "STRING": ['""', '"a ""b"" (;|"', '"\n"'],
}
JUNK = [*"()()|\";:#'[,\\\0", "2x", "1.5.2", "#x", "#b2", "#xg", *WORDS]
GAPS = [" ", " ", " ", "\n", "\r\n", "\t", ' ; ) " |\n', ";\r"]


class WholeSymbols:
    """Where only a reserved word fits, Lark would otherwise find one at the start of `_y` or `parx`."""

    always_accept = ("SYMBOL",)

    def process(self, tokens):
        return tokens


@functools.cache
def lark_parser():
    text = GRAMMAR.read_text(encoding="utf-8")
    return Lark(
        text,
        parser="lalr",
        start="script",
        postlex=WholeSymbols(),
        keep_all_tokens=True,
        propagate_positions=True,
    )


@functools.cache
def expansions():
    table = defaultdict(list)
    for rule in lark_parser().rules:
        table[rule.origin.name].append([symbol.name for symbol in rule.expansion])
    return table


def random_tokens(random, symbol="command", depth=5):
    if symbol in SAMPLES:
        return [random.choice(SAMPLES[symbol])]
    if symbol not in expansions():
        return [lark_parser().get_terminal(symbol).pattern.value]
    choices = expansions()[symbol]
    expansion = random.choice(choices) if depth > 0 else min(choices, key=len)
    return [token for part in expansion for token in random_tokens(random, part, depth - 1)]


def damaged(random, tokens):
    position = random.randrange(len(tokens))
    other = random.choice([JUNK, tokens, random.choice(list(SAMPLES.values()))])
    inserted = [random.choice(other) for _ in range(random.randrange(3))]
    return tokens[:position] + inserted + tokens[position + random.randrange(2) :]


def spelled(random, tokens):
    """Parentheses need no gap around them; now and then other tokens get none either."""
    text = ""
    for token in tokens:
        may_touch = token in "()" or text.endswith(("(", ")"))
        text += ("" if random.random() < (0.7 if may_touch else 0.005) else random.choice(GAPS)) + token
    return text
