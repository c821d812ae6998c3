"""Finds the certificates in a file: what stands around their commands.

A certificate is a run of commands, bare or wrapped in a pair of parentheses. Before its first command may
come a header with the format, a marker `; check N`, and the solver's one-word replies.
"""

import cython
from cython.cimports.farkas.parser.lexer import Lexer, Offset, Token
from cython.cimports.farkas.parser.names import Names

from farkas.parser.errors import ScriptError, excerpt

HEADER = "; farkas proof, format "
FORMATS = ("1", "2", "3")
REPLIES = ("success", "sat", "unsat", "unknown", "unsupported")
LONGEST_CHECK_NUMBER = 18  # digits


class Framing:
    def __init__(self, read: object, is_strict: bool, promises_proof: bool = False) -> None:
        """`read()` returns the next bytes of the file, and none at its end."""
        self.lexer = Lexer(read, Names())
        self.promises_proof = promises_proof
        self.is_strict = is_strict
        self.format = int(FORMATS[-1 if is_strict else 0])

    def next_certificate(self) -> bool:
        """Moves to the first command of the next certificate. False if the file has no more."""
        lexer = self.lexer
        lexer.names = Names()  # the replies must leave no trace among the names of a script
        self.check: int | None = None
        self.is_wrapped = False
        while True:
            lexer.begin_command()
            start = lexer.end = self.past_spaces(lexer.end)
            first = lexer.peek(start)
            if first == ord(";"):
                end = self.line_end(start)
                check = self.marker(start, end)
                if check is not None:
                    if self.check is not None:
                        return True
                    self.check, self.promises_proof = check, True
                lexer.end = end
            elif start == lexer.size:
                return self.check is not None or self.is_wrapped
            elif self.is_wrapped or (first == ord("(") and not self.opens_wrapper(start)):
                return True
            elif first == ord("("):
                self.is_wrapped = True
                lexer.end += 1
            else:
                token = lexer.next()
                word = lexer.spelling(lexer.start, lexer.end)
                if token != Token.SYMBOL or word not in REPLIES:
                    raise ScriptError(f"expected a proof or a model, found {excerpt(word)}", lexer.start)
                self.promises_proof |= word == "unsat"

    def has_command(self) -> cython.bint:
        """Moves to the next command. False at the end of the certificate."""
        lexer = self.lexer
        while True:
            start = lexer.end = self.past_spaces(lexer.end)
            first = lexer.peek(start)
            if first == ord(";") and self.marker(start, self.line_end(start)) is None:
                lexer.end = self.line_end(start)
            elif first == ord(";") or start == lexer.size:
                if self.is_wrapped:
                    raise ScriptError("the reply is cut off, or its last ) is missing", start)
                return False
            elif first == ord(")") and self.is_wrapped:
                lexer.end += 1
                return False
            else:
                return True

    def marker(self, start: Offset, end: Offset) -> int | None:
        """The N of a comment `; check N`, and None for any other."""
        comment = self.lexer.spelling(start, end).rstrip()
        if comment.startswith(HEADER):
            self.promises_proof = True
            if comment[len(HEADER) :] not in FORMATS:
                raise ScriptError(f"this release cannot read format {excerpt(comment[len(HEADER) :])}", start)
            self.format = int(comment[len(HEADER) :])
        digits = comment.removeprefix("; check ")
        if not (digits.isascii() and digits.isdigit()):
            return None
        if len(digits) > LONGEST_CHECK_NUMBER:
            raise ScriptError(f"the script has no check {excerpt(digits)}", start)
        return int(digits)

    def opens_wrapper(self, offset: Offset) -> cython.bint:
        """The `(` of a command has a word after it."""
        offset = self.past_spaces(offset + 1)
        while self.lexer.peek(offset) == ord(";"):
            offset = self.past_spaces(self.line_end(offset))
        return self.lexer.peek(offset) in (ord("("), ord(")")) or offset == self.lexer.size

    def past_spaces(self, offset: Offset) -> Offset:
        while cython.cast(cython.char, self.lexer.peek(offset)) in b" \t\r\n\f\v\x1a":
            offset += 1
        return offset

    def line_end(self, offset: Offset) -> Offset:
        return self.lexer.find(offset, ord("\n"), ord("\r"))

    def line(self, offset: int | None = None) -> int:
        """Of an offset in the present command, or else of the place that reading has reached."""
        return self.lexer.place(self.lexer.end if offset is None else offset).line
