"""Symbols, strings and sorts written so that they read back as themselves."""

from parser.tables import WORDS

SORT_NAMES = ("Bool", "Int", "Real")  # by Sort
RESERVED = frozenset((*WORDS, "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING"))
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
