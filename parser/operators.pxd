cimport cython

from farkas.parser.driver cimport Item
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Function, FunctionKind
from farkas.solver.terms.store cimport Kind, Sort, TermId, TermStore

# How much is read beyond the standard. Each has all of the one before.
cdef enum Dialect:
    STANDARD  # with the checks of strict.py
    LENIENT  # of proofs and models, and of the scripts that proofs in format 1 are about
    Z3

cdef enum Operands:
    BOOLEANS
    NUMBERS
    INTEGERS
    ALIKE  # all numbers, or all of one sort
    BRANCHES  # a condition, then two alike

cdef struct Operator:
    Kind kind
    Operands operands
    int fewest
    int most

@cython.final
cdef class Operators:
    cdef TermStore terms
    cdef Dialect dialect
    cdef bint keeps_long_xor  # as it was for proofs in formats 1 and 2; Alethe's rules take two operands
    cdef vector[Operator] rows
    cdef list names
    cdef vector[TermId] arguments

    cdef TermId apply(self, int row, Item* operands, int count, int start) except -1
    cdef TermId call(self, Function function, Item* operands) except -1
    cdef TermId select(self, Item* operands, int count) except -1
    cdef TermId store(self, Item* operands, int count) except -1
    cdef TermId constant_array(self, Item element, Sort sort) except -1
    cdef TermId converted(self, Item item, Sort sort) except -1
    cdef TermId integer(self, Item item) except -1
    cdef TermId indicator(self, TermId formula, TermId weight) noexcept
    cdef TermId whole(self, long value, Sort sort) noexcept
    cdef TermId unary(self, Kind kind, Sort sort, TermId argument) noexcept
    cdef TermId binary(self, Kind kind, Sort sort, TermId first, TermId second) noexcept

    cdef int collect(self, Operands expected, Item* operands, int count) except -1
    cdef int collect_mixed(self, Operands expected, Item* operands, int count) except -1
    cdef int collect_objects(self, Item* operands, int count) except -1
    cdef Function access(self, Item array, FunctionKind kind) except -1
    cdef TermId build(self, Kind kind, Sort sort) noexcept
    cdef object mismatch(self, Item item, str expected)
