cimport cython

from farkas.parser.names cimport NameId, Names
from farkas.solver.support.containers cimport vector

ctypedef int Offset  # into the lexer's text; good until the next command begins

# The first columns of the parsing tables.
cdef enum Token:
    END
    INVALID
    OPEN
    CLOSE
    SYMBOL
    KEYWORD
    NUMERAL
    DECIMAL
    HEXADECIMAL
    BINARY
    STRING
    FIRST_WORD

cdef struct Place:
    Offset offset
    long line
    long column

@cython.final
cdef class Lexer:
    cdef object read  # returns the next bytes of the input, and none at its end
    cdef Names names
    cdef vector[char] text  # from the current command or before, with a zero byte after `size`
    cdef Offset size
    cdef bint exhausted
    cdef Place counted  # lines and columns are counted only this far

    # The latest token.
    cdef Offset start
    cdef Offset end
    cdef NameId name
    cdef readonly int depth  # open parentheses

    cdef void begin_command(self) noexcept
    cdef int next(self) except -1
    cdef bint skip_command(self) except -1
    cdef str spelling(self, Offset start, Offset end)
    cdef str one_line(self, Offset start, Offset end)
    cdef Place place(self, Offset offset) noexcept

    cdef bint is_byte_order_mark(self, Offset offset) except -1
    cdef int other_token(self) except -1
    cdef int number(self) except -1
    cdef int quoted(self, char quote) except -1
    cdef Offset skip(self, Offset offset, int traits) except -1
    cdef Offset find(self, Offset offset, char first, char second) except -1
    cdef int peek(self, Offset offset) except -1
    cdef bint refill(self) except -1
