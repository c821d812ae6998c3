"""Reads a formula in DIMACS CNF.

Line breaks matter only to comments and the header. The header is optional, and counts that are wrong earn a
warning. What could be read in two ways, one of them with a wrong answer, is an error.
"""

import cython
from cython.cimports.farkas.parser.dimacs import END_OF_INPUT
from cython.cimports.libc.limits import LONG_MIN

from farkas.parser.errors import InputError, counted, excerpt

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

MOST_VARIABLES = cython.declare(cython.long, 1 << 28)
MOST_LITERALS = cython.declare(cython.long, 1 << 30)  # with the zeros; keeps the engine's offsets in an int
# Each number up to the highest costs memory, so two that ran together must not be taken for a variable.
MOST_UNDECLARED_VARIABLES = cython.declare(cython.long, 1 << 22)
LONGEST_WORD = cython.declare(cython.int, 64)  # bytes
HUGE = cython.declare(cython.long, 10**17)  # stands for any larger number
NOT_A_NUMBER = cython.declare(cython.long, LONG_MIN)
DOS_END_OF_FILE = cython.declare(cython.int, 0x1A)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def ends_line(byte: cython.int) -> cython.bint:
    return byte == ord("\n") or byte == ord("\r") or byte == END_OF_INPUT


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def is_space(byte: cython.int) -> cython.bint:
    return byte == ord(" ") or ord("\t") <= byte <= ord("\r") or byte == DOS_END_OF_FILE


class Cnf:
    def __init__(self) -> None:
        self.warnings: list[str] = []


class DimacsReader:
    def __init__(self, read: "Callable[[], bytes]") -> None:
        self.read = read
        self.byte = ord(" ")
        self.line = 1
        self.cnf = Cnf()
        self.declared_variables = self.declared_clauses = -1

    def parse(self) -> Cnf:
        """Raises InputError."""
        cnf = self.cnf
        while self.skip_to_word():
            if self.byte in (ord("p"), ord("P")):
                self.read_header()
            elif self.byte == ord("%"):
                self.read_trailer()
            else:
                self.read_literal()
        if not cnf.literals.empty() and cnf.literals.back() != 0:
            cnf.literals.push_back(0)
            cnf.clauses += 1
            cnf.warnings.append("the last clause does not end in 0")
        cnf.variables = max(cnf.highest_variable, self.declared_variables)
        self.compare_with_header()
        return cnf

    def compare_with_header(self) -> None:
        cnf = self.cnf
        if self.declared_clauses < 0:
            if not cnf.clauses:
                raise InputError(f"line {self.line} column {self.column}: there is no header and no clause")
            cnf.warnings.append("there is no header")
            return
        if cnf.highest_variable > self.declared_variables:
            declared = counted(self.declared_variables, "variable")
            cnf.warnings.append(f"the header declares {declared}, and the highest is {cnf.highest_variable}")
        if cnf.clauses != self.declared_clauses:
            declared = counted(self.declared_clauses, "clause")
            cnf.warnings.append(f"the header declares {declared}, and the input has {cnf.clauses}")

    def read_header(self) -> cython.int:
        self.read_word()
        if self.word.size() > 1:
            raise self.unexpected("a literal, or the header p cnf")
        if self.declared_clauses >= 0 or not self.cnf.literals.empty():
            raise self.error("the header comes once, before the clauses")
        self.skip_blanks()
        self.read_word()
        if self.spelling().lower() != "cnf":
            raise self.unexpected("the format cnf")
        self.declared_variables = self.read_count("variables")
        if self.declared_variables > MOST_VARIABLES:
            raise self.error(f"the limit is {MOST_VARIABLES} variables")
        self.declared_clauses = self.read_count("clauses")
        if self.skip_blanks() and self.byte not in (ord("c"), ord("C")):
            self.read_word()
            raise self.unexpected("the end of the header")
        return 0

    def read_count(self, what: str) -> cython.long:
        self.skip_blanks()
        self.read_word()
        count = self.number()
        if not 0 <= count < HUGE:
            raise self.unexpected(f"the number of {what}")
        return count

    def read_literal(self) -> cython.int:
        cnf = self.cnf
        self.read_word()
        literal = self.number()
        if literal == NOT_A_NUMBER:
            raise self.unexpected("a literal or 0")
        variable: cython.long = max(literal, -literal)
        if variable > max(self.declared_variables, MOST_UNDECLARED_VARIABLES):
            raise self.error(f"{self.spelling()} is far beyond the variables that a header has declared")
        if cnf.literals.size() >= MOST_LITERALS:
            raise self.error(f"the limit is {MOST_LITERALS} literals")
        if literal == 0:
            is_empty: cython.bint = cnf.literals.empty() or cnf.literals.back() == 0
            if is_empty and 0 <= self.declared_clauses <= cnf.clauses:
                raise self.error(
                    "this 0 is an empty clause that the header does not count; remove it, or count it"
                )
            cnf.clauses += 1
        cnf.literals.push_back(literal)
        cnf.highest_variable = max(cnf.highest_variable, variable)
        return 0

    def read_trailer(self) -> cython.int:
        """SATLIB's files end in a % and a 0."""
        self.advance()
        while self.skip_to_word():
            self.read_word()
            if self.number() != 0:
                raise self.unexpected("the end of the input after %")
        return 0

    # ---- Words

    def number(self) -> cython.long:
        """The value of the word."""
        size = self.word.size()
        is_negative: cython.bint = size > 0 and self.word[0] == ord("-")
        first: cython.int = is_negative or (size > 0 and self.word[0] == ord("+"))
        value: cython.long = 0
        for position in range(first, size):
            digit: cython.int = self.word[position] - ord("0")
            if not 0 <= digit <= 9:
                return NOT_A_NUMBER
            value = min(10 * value + digit, HUGE)
        if size == first or size == LONGEST_WORD or (first and value == 0):
            return NOT_A_NUMBER
        return -value if is_negative else value

    def spelling(self) -> str:
        return excerpt(self.word.data()[: self.word.size()].decode("utf-8", "backslashreplace"))

    def error(self, cause: str) -> InputError:
        return InputError(f"line {self.word_line} column {self.word_column}: {cause}")

    def unexpected(self, expected: str) -> InputError:
        found = "the end of the line" if self.word.empty() else self.spelling()
        return self.error(f"expected {expected}, not {found if found.isprintable() else ascii(found)}")

    def read_word(self) -> cython.int:
        self.word_line, self.word_column = self.line, self.column
        self.word.clear()
        while self.byte != END_OF_INPUT and not is_space(self.byte) and self.word.size() < LONGEST_WORD:
            self.word.push_back(self.byte)
            self.advance()
        return 0

    def skip_to_word(self) -> cython.bint:
        """Past spaces and comments. False at the end of the input."""
        while True:
            if is_space(self.byte):
                self.advance()
            elif self.byte in (ord("c"), ord("C")):
                while not ends_line(self.byte):
                    self.advance()
            else:
                return self.byte != END_OF_INPUT

    def skip_blanks(self) -> cython.bint:
        """False at the end of the line."""
        while is_space(self.byte) and not ends_line(self.byte):
            self.advance()
        return not ends_line(self.byte)

    def advance(self) -> cython.int:
        previous = self.byte
        if self.unread == self.end:
            self.refill()
        if self.unread == self.end:
            self.byte = END_OF_INPUT
        else:
            self.byte = self.unread[0]
            self.unread += 1
        self.column += 1
        if previous == ord("\n") or (previous == ord("\r") and self.byte != ord("\n")):
            self.line += 1
            self.column = 1
        return 0

    def refill(self) -> cython.int:
        self.chunk = self.read()
        self.unread = cython.cast(cython.p_const_uchar, self.chunk)
        self.end = self.unread + len(self.chunk)
        return 0
