"""The wording of syntax errors. Loaded when there is one."""

from farkas.parser.errors import excerpt

# By column of the parsing tables.
TOKEN_NAMES = {2: "(", 3: ")", 4: "a symbol", 5: "a keyword", 6: "a numeral", 10: "a string"}
TERM_STARTS = {2, 4, 6, 7, 8, 9, 10}


def unexpected_token(found: str, expected: list[int], between_commands: bool) -> str:
    if between_commands and found == ")":
        return "this ) closes nothing"
    if between_commands:
        return f"expected ( to start a command, found {excerpt(found)}"
    choices = [TOKEN_NAMES[column] for column in expected if column in TOKEN_NAMES]
    if TERM_STARTS.issubset(expected):
        choices = ["a term"] + [TOKEN_NAMES[column] for column in expected if column not in TERM_STARTS]
    return f"expected {' or '.join(choices) or 'a reserved word'}, found {excerpt(found) or 'nothing'}"


def invalid_token(found: str) -> str:
    first = found[0]
    if first in '|"':
        return f"this {'quoted symbol' if first == '|' else 'string'} is never closed"
    if first in "#0123456789":
        return f"malformed number {excerpt(found)}"
    if first == ":":
        return "a keyword needs a name after the colon"
    if "\udc80" <= first <= "\udcff":
        character = f"byte 0x{ord(first) & 0xFF:02X}"
    elif first.isascii() and first.isprintable():
        character = f"character {first}"
    else:
        character = f"character U+{ord(first):04X}"
    return f"{character} is allowed only in a comment, a string or a |quoted symbol|"


def unknown_command(name: str) -> str:
    if name == "benchmark":
        return "this is an SMT-LIB 1 benchmark; farkas reads SMT-LIB 2"
    return f"unknown command {excerpt(name)}"
