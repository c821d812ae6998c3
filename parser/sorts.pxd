cimport cython

from farkas.parser.driver cimport Driver, Item
from farkas.parser.symbols cimport Symbols

@cython.final
cdef class SortActions:
    cdef Driver driver
    cdef Symbols symbols
    cdef bint real_numerals  # as in the logics that have no integers

    cdef int meaning(self, Item head, int count) except -1
    cdef tuple indices(self, int count)
