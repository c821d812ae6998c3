"""Cuts the input into tokens.

It asks for more input only when it cannot tell where a token ends, so never after a `)`: a client may wait
for the reply. The text of the current command stays at hand, for messages and for replies that quote it.
"""

import cython
from cython.cimports.farkas.parser.lexer import Offset, Place, Token
from cython.cimports.farkas.parser.names import Names
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.libc.string import memcpy, memmove

from farkas.parser.errors import InputError

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

LONGEST_COMMAND = 1 << 30  # bytes; keeps offsets within an int
LEAST_DISCARD = cython.declare(cython.int, 1 << 15)  # bytes of old text that are worth a move

SPACE = cython.declare(cython.int, 1)
LETTER = cython.declare(cython.int, 2)  # of a simple symbol
DIGIT = cython.declare(cython.int, 4)
HEX_DIGIT = cython.declare(cython.int, 8)
BIT = cython.declare(cython.int, 16)
NOT_ASCII = cython.declare(cython.int, 32)

TRAITS = cython.declare(cython.uchar[256])
for trait, members in (
    (SPACE, b" \t\r\n\f\v\x1a"),
    (LETTER, b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_+=<>.?/-"),
    (DIGIT, b"0123456789"),
    (HEX_DIGIT, b"0123456789abcdefABCDEF"),
    (BIT, b"01"),
    (NOT_ASCII, range(128, 256)),
):
    for member in members:
        TRAITS[member] |= trait


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def has(character: cython.char, traits: cython.int) -> cython.bint:
    return TRAITS[cython.cast(cython.uchar, character)] & traits != 0


class Lexer:
    def __init__(self, read: "Callable[[], bytes]", names: Names) -> None:
        self.read = read
        self.names = names
        self.text.push_back(0)
        self.counted = Place(0, 1, 1)
        self.end = self.depth = 0
        self.exhausted = False

    def begin_command(self) -> None:
        """Lets go of the text so far."""
        if self.end >= LEAST_DISCARD and self.end >= self.size - self.end:
            self.counted = self.place(self.end)
            self.size -= self.end
            memmove(self.text.data(), self.text.data() + self.end, self.size + 1)
            self.text.resize(self.size + 1)
            self.counted.offset = self.start = self.end = 0

    def next(self) -> cython.int:
        while True:
            self.start = self.skip(self.end, SPACE)
            self.end = self.start + 1
            first = self.text[self.start]
            if first == ord("("):
                self.depth += 1
                return Token.OPEN
            if first == ord(")"):
                self.depth -= self.depth > 0
                return Token.CLOSE
            if has(first, DIGIT):
                return self.number()
            if has(first, LETTER):
                self.end = self.skip(self.end, LETTER)
                self.name = self.names.intern(self.text.data() + self.start, self.end - self.start)
                return Token.SYMBOL
            if first == ord(";"):
                self.end = self.find(self.end, ord("\n"), ord("\r"))
            elif self.is_byte_order_mark(self.start):
                self.end += 2
            else:
                return self.other_token()

    def is_byte_order_mark(self, offset: Offset) -> cython.bint:
        return self.peek(offset) == 0xEF and self.peek(offset + 1) == 0xBB and self.peek(offset + 2) == 0xBF

    def other_token(self) -> cython.int:
        if self.start == self.size:
            self.end = self.size
            return Token.END
        first = self.text[self.start]
        if first == ord("|") or first == ord('"'):
            return self.quoted(first)
        self.end = self.skip(self.end, LETTER if first in b":#" else LETTER | NOT_ASCII)
        if first == ord(":") and self.end > self.start + 1:
            return Token.KEYWORD
        if first == ord("#") and self.end > self.start + 2:
            base = self.text[self.start + 1]
            if base == ord("x") and self.skip(self.start + 2, HEX_DIGIT) == self.end:
                return Token.HEXADECIMAL
            if base == ord("b") and self.skip(self.start + 2, BIT) == self.end:
                return Token.BINARY
        return Token.INVALID

    def number(self) -> cython.int:
        token = Token.NUMERAL
        self.end = self.skip(self.end, DIGIT)
        if self.text[self.end] == ord("."):
            token = Token.DECIMAL
            self.end = self.skip(self.end + 1, DIGIT)
        if has(self.text[self.end], LETTER):
            token = Token.INVALID
            self.end = self.skip(self.end, LETTER)
        return token

    def quoted(self, quote: cython.char) -> cython.int:
        while True:
            self.end = self.find(self.end, quote, quote)
            if self.end == self.size:
                return Token.INVALID
            self.end += 1
            if quote == ord("|"):
                self.name = self.names.intern(self.text.data() + self.start + 1, self.end - self.start - 2)
                return Token.SYMBOL
            if self.peek(self.end) != quote:
                return Token.STRING
            self.end += 1

    def skip_command(self) -> cython.bint:
        """Reads on to the last `)` of the command. False if the input ends first."""
        while self.depth > 0:
            if self.next() == Token.END:
                self.depth = 0
                return False
        return True

    def skip(self, offset: Offset, traits: cython.int) -> Offset:
        while True:
            text = self.text.data()
            while has(text[offset], traits):
                offset += 1
            if offset < self.size or not self.refill():
                return offset

    def find(self, offset: Offset, first: cython.char, second: cython.char) -> Offset:
        """Where either character comes next, or else the end of the input."""
        while (offset < self.size or self.refill()) and first != self.text[offset] != second:
            offset += 1
        return offset

    def peek(self, offset: Offset) -> cython.int:
        if offset == self.size:
            self.refill()
        return cython.cast(cython.uchar, self.text[offset])

    def refill(self) -> cython.bint:
        if self.exhausted:
            return False
        chunk: bytes = self.read()
        if self.size + len(chunk) > LONGEST_COMMAND:
            raise InputError("a command is past the limit of 1 GiB")
        self.text.resize(self.size + len(chunk) + 1)
        memcpy(self.text.data() + self.size, cython.cast(cython.p_char, chunk), len(chunk))
        self.size += len(chunk)
        self.exhausted = not chunk
        return not self.exhausted

    def spelling(self, start: Offset, end: Offset) -> str:
        return self.text.data()[start:end].decode("utf-8", "surrogateescape")

    def one_line(self, start: Offset, end: Offset) -> str:
        """The tokens in a stretch of text that was read already, without comments and with single spaces."""
        line = cython.declare(vector[cython.char])
        line.reserve(end - start + 1)
        quote: cython.char = 0
        after_gap: cython.bint = False
        while start < end:
            character = self.text[start]
            start += 1
            if not quote and (has(character, SPACE | NOT_ASCII) or character == ord(";")):
                after_gap = True
                if character == ord(";"):
                    start = self.find(start, ord("\n"), ord("\r"))
                continue
            if after_gap and not line.empty() and line.back() != ord("(") and character != ord(")"):
                line.push_back(ord(" "))
            after_gap = False
            line.push_back(character)
            if (character == ord("|") or character == ord('"')) and (not quote or quote == character):
                quote ^= character
        return line.data()[: line.size()].decode("utf-8", "surrogateescape")

    def place(self, offset: Offset) -> Place:
        """The line and column of an offset at or after the last one asked for, both counted from 1."""
        text = self.text.data()
        place = self.counted
        line_start = place.offset
        for position in range(place.offset, offset):
            if text[position] == ord("\n") or (
                text[position] == ord("\r") and text[position + 1] != ord("\n")
            ):
                place.line += 1
                line_start = position + 1
        if line_start > place.offset:
            place.column = 1
        for position in range(line_start, offset):
            place.column += text[position] & 0xC0 != 0x80  # UTF-8 continues a character with 10xxxxxx
        place.offset = offset
        self.counted = place
        return place
