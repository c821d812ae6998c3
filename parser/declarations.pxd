cimport cython

from parser.driver cimport Driver
from parser.symbols cimport Symbols
from parser.terms cimport TermActions

@cython.final
cdef class DeclarationActions:
    cdef Driver driver
    cdef Symbols symbols
    cdef TermActions term_actions

    cdef int first_unsupported(self, int first, int step) noexcept
