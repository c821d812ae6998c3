cimport cython

from parser.driver cimport Item
from solver.support.containers cimport vector
from solver.terms.store cimport Kind, Sort, TermId, TermStore

cdef enum Operands:
    BOOLEANS
    NUMBERS
    INTEGERS
    ALIKE  # all Boolean or all numbers
    BRANCHES  # a condition, then two alike

cdef struct Operator:
    Kind kind
    Operands operands
    int fewest
    int most

@cython.final
cdef class Operators:
    cdef TermStore terms
    cdef vector[Operator] rows
    cdef list names
    cdef vector[TermId] arguments

    cdef TermId apply(self, int row, Item* operands, int count, int start) except -1
    cdef TermId converted(self, Item item, Sort sort) except -1
    cdef TermId unary(self, Kind kind, Sort sort, TermId argument) noexcept
    cdef TermId binary(self, Kind kind, Sort sort, TermId first, TermId second) noexcept

    cdef int collect(self, Operands expected, Item* operands, int count) except -1
    cdef TermId build(self, Kind kind, Sort sort) noexcept
    cdef object mismatch(self, Item item, str expected)
