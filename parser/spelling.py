"""Symbols, strings and sorts written so that they read back as themselves."""

from farkas.parser.tables import WORDS

SORT_NAMES = ("Bool", "Int", "Real")  # by Sort
# By Kind; numbers, variables, symbols and applications have no operator.
OPERATOR_NAMES = """true false _ _ _ _ and or => xor distinct + - * ite = < <= > >= / div mod not - abs
    to_real to_int is_int forall exists _ _ _ choice""".split()
# What a model calls the functions that division by zero stands for, by operator, with their sort.
BY_ZERO_NAMES = {"div": ("div0", "Int"), "mod": ("mod0", "Int"), "/": ("/0", "Real")}
EXTRA_COMMANDS = """apply assert-soft check-allsat display eval get-interpolant get-interpolants
    get-objectives get-qe get-qe-disjunct labels load-objective-model maximize maxmin minimize minmax
    model-add model-del simplify""".split()
RESERVED = frozenset((*WORDS, "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING")).difference(
    EXTRA_COMMANDS
)
SYMBOL_CHARACTERS = frozenset(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_+=<>.?/-"
)


def quoted_symbol(name: str) -> str:
    is_simple = name and SYMBOL_CHARACTERS.issuperset(name) and not name[0].isdigit() and name not in RESERVED
    return name if is_simple else f"|{name}|"


def quoted_string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def unquoted(token: str) -> str:
    """The content of a string or a quoted symbol; any other token as it is."""
    if token.startswith('"'):
        return token[1:-1].replace('""', '"')
    return token.strip("|")
