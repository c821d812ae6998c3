"""What a failed command may have been meant to do. Loaded when there is one.

This only reads the text again, and errs towards the greater loss. What follows from it is for the solver's
dialogue and the checker to say.
"""

import cython
from cython.cimports.farkas.parser.lexer import Lexer, Token
from cython.cimports.farkas.parser.names import NONE
from cython.cimports.farkas.parser.reader import Reader

from farkas.parser.errors import Garbled, Refusal, RefusedDefinition, Repetition, ScriptError
from farkas.parser.tables import WORDS

COMMANDS = frozenset(WORDS) - set("! _ :formula :pattern as exists forall lambda let match par".split())
CHECKS = ("check-sat", "check-sat-assuming", "check-sat-using")
# Without an objective, sat would promise the wrong optimum.
ASSERTIONS = ("assert", "assert-soft", "minimize", "maximize", "minmax", "maxmin")
SCOPES = ("push", "pop", "reset-assertions")
FUNCTIONS = ("declare-const", "declare-fun", "define-const", "define-fun", "define-fun-rec")
SORTS = ("declare-sort", "declare-sort-parameter", "define-sort")
DATATYPES = ("declare-datatype", "declare-datatypes")
RECURSIONS = ("define-fun-rec", "define-funs-rec")
# The commands that matter even if they are misspelled, the gravest first.
WEIGHTY = ("reset", "set-logic", *SCOPES, "set-option", *CHECKS, *FUNCTIONS, *SORTS, *DATATYPES, *RECURSIONS)
GLOBAL_DECLARATIONS = (":global-declarations", ":global-decls")
OPENING_LENGTH = 4  # tokens: the parenthesis, the command, its subject, and what follows that


class Damage:
    def __init__(self, reader: Reader, error: ScriptError, earlier: "Damage | None") -> None:
        """`earlier` is that of the command before, if it failed too."""
        self.drops_assertion = isinstance(error, (Garbled, Refusal))
        self.drops_recursion = False  # which is an assertion that lasts as long as a declaration
        self.hides_scopes = False  # a push, a pop or reset-assertions is missing
        self.hides_anything = False  # a reset, or whatever gives later commands another meaning
        self.checks = 0
        self.name: str | None = None  # of a function that was to be declared
        self.is_cut_off = bool(reader.is_cut_off)

        opening, swallowed = scan(reader, self.is_cut_off or not isinstance(error, Refusal))
        for command in swallowed:
            self.lose(reader, command, None)
        meant = self.identify(reader, opening)
        if meant is not None and not isinstance(error, Repetition):
            self.lose(reader, meant, subject_of(meant, opening))
        if isinstance(error, RefusedDefinition):
            self.name = None  # it has kept its names

        # Stray text belongs to the failed command before it. Without one, a stray `)` after such text ends a
        # command whose start is missing, or was taken for a whole command.
        is_stray_close: cython.bint = opening[0][0] == Token.CLOSE
        self.has_owner: bool = meant is not None or (earlier is not None and earlier.has_owner)
        self.is_orphan: bool = not self.has_owner and not is_stray_close
        if is_stray_close and earlier is not None and earlier.is_orphan:
            self.hides_anything = True

    def identify(self, reader: Reader, opening: list[tuple[int, str]]) -> str | None:
        """The command that the text starts like, with or without its parenthesis."""
        tokens = [token for token, _ in opening]
        if tokens[0] != Token.OPEN:
            word = opening[0][1]
            self.is_cut_off |= tokens[0] == Token.INVALID and word[0] in '"|'
            return word if tokens[0] == Token.SYMBOL and word in COMMANDS else None
        if tokens[1:2] != [Token.SYMBOL]:
            self.hides_anything = True
            return None
        word = opening[1][1]
        if word in COMMANDS:
            return word
        if is_function(reader, word):
            return None
        for command in WEIGHTY:
            if is_misspelling(word.lower(), command):
                return command
        return "pop" if tokens[2:] == [Token.NUMERAL, Token.CLOSE] else None

    def lose(self, reader: Reader, command: str, subject: str | None) -> None:
        self.checks += command in CHECKS
        self.drops_assertion |= command in ASSERTIONS or command in RECURSIONS
        self.drops_recursion |= command in RECURSIONS
        self.hides_scopes |= command in SCOPES
        if command in FUNCTIONS:
            self.name = subject
            self.hides_anything |= subject is None
        elif command in SORTS:
            self.hides_anything |= subject is None or is_usable_sort(reader, subject)
        elif command in DATATYPES:  # any of its many names may have another meaning
            self.hides_anything = True
        elif command == "set-option":
            keyword = (subject or "").lower().replace("_", "-")
            self.hides_anything |= any(name.startswith(keyword) for name in GLOBAL_DECLARATIONS)
        elif command == "set-logic":  # one that is only out of place has no effect in any solver
            self.hides_anything |= self.drops_assertion or subject is None
        elif command == "reset":
            self.hides_anything = True


def assess(reader: Reader, error: ScriptError) -> Damage:
    """What was lost with the latest command, which has failed in the reader or after it. Undoes it."""
    if not isinstance(error, Refusal):
        reader.undo_command()
    reader.damage = Damage(reader, error, reader.earlier_damage)
    return reader.damage


def scan(reader: Reader, is_thorough: bool) -> tuple[list[tuple[int, str]], list[str]]:
    """The first tokens of the latest command, and the commands that a missing `)` has made part of it."""
    lexer: Lexer = reader.lexer
    opening: list[tuple[int, str]] = []
    swallowed = []
    end = lexer.end
    lexer.end = reader.driver.command_start
    previous: cython.int = Token.END
    while lexer.end < end and (is_thorough or len(opening) < OPENING_LENGTH):
        token = lexer.next()
        if token == Token.SYMBOL and previous == Token.OPEN and len(opening) > 1 and lexer.name < len(WORDS):
            if WORDS[lexer.name] in COMMANDS and not is_function(reader, WORDS[lexer.name]):
                swallowed.append(WORDS[lexer.name])
        if len(opening) < OPENING_LENGTH:
            is_symbol: cython.bint = token == Token.SYMBOL
            opening.append(
                (token, lexer.names.text(lexer.name) if is_symbol else lexer.spelling(lexer.start, lexer.end))
            )
        previous = token
    lexer.end, lexer.depth = end, 0
    return opening, swallowed


def subject_of(command: str, opening: list[tuple[int, str]]) -> str | None:
    """The name or keyword after the command. None if it is missing, or may have been cut short."""
    if len(opening) < OPENING_LENGTH or opening[2][0] != (
        Token.KEYWORD if command == "set-option" else Token.SYMBOL
    ):
        return None
    return (
        opening[2][1] if opening[3][0] not in (Token.CLOSE, Token.END) or command.startswith("set-") else None
    )


def is_function(reader: Reader, word: str) -> bool:
    name = reader.names.intern_text(word)
    return reader.names.entries[name].function != NONE


def is_usable_sort(reader: Reader, word: str) -> bool:
    name = reader.names.intern_text(word)
    meaning = reader.names.entries[name].sort
    return meaning != NONE and reader.symbols.declarations[meaning].value >= 0


def is_misspelling(word: str, command: str) -> bool:
    """Cut short, or with one letter added, dropped, changed or swapped with the next."""
    if command.startswith(word):
        return True
    while command and word[0] == command[0]:
        word, command = word[1:], command[1:]
    is_swap = word[1::-1] == command[:2] and word[2:] == command[2:]
    return is_swap or command == word[1:] or command[1:] in (word, word[1:])
