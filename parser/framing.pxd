cimport cython

from farkas.parser.lexer cimport Lexer, Offset

@cython.final
cdef class Framing:
    cdef Lexer lexer
    cdef readonly object check  # the number in the marker of the present certificate, or None
    cdef readonly int format  # by the latest header; replies in format 1 had none
    cdef readonly bint is_strict  # the check, which then takes a proof without a header to be in the latest format
    cdef readonly bint is_wrapped
    cdef readonly bint promises_proof  # something so far says that the file is no model

    cdef bint has_command(self) except -1
    cdef Offset past_spaces(self, Offset offset) except -1
    cdef Offset line_end(self, Offset offset) except -1
    cdef bint opens_wrapper(self, Offset offset) except -1
    cdef object marker(self, Offset start, Offset end)
