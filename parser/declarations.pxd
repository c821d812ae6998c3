cimport cython

from farkas.parser.driver cimport Driver, Item
from farkas.parser.symbols cimport Role, Symbols
from farkas.parser.terms cimport TermActions

@cython.final
cdef class DeclarationActions:
    cdef Driver driver
    cdef Symbols symbols
    cdef TermActions term_actions
    cdef list gathered  # the parts of a declaration of datatypes
    cdef object recursion  # the latest recursive definitions

    cdef int introduce(self, Item* symbol, Role role, int value, int arity, int step) except -1
    cdef int introduce_declared(self, Item* symbol, int arity, int step) except -1
    cdef list branches(self)
    cdef int first_unsupported(self, int first, int step) noexcept
