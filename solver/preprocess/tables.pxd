cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.support.containers cimport vector

cdef enum:
    MOST_CONDITIONS = 8

# A fact: where `conditions` take the values in the bits of `row`, `equation` holds.
cdef struct TableEntry:
    Ref subject  # the variable or form that the equation is about
    int count
    Ref conditions[MOST_CONDITIONS]
    int row
    Ref equation
    int fact  # its place among the roots

@cython.final
cdef class Tables:
    cdef Batch batch
    cdef bint adds_always  # also for a charge
    cdef int charges  # how many it has met
    cdef Graph graph
    cdef vector[TableEntry] entries
    cdef vector[Ref] literals
    cdef vector[Ref] unopened
    cdef vector[Ref] values

    cdef int run(self) noexcept nogil
    cdef void read_fact(self, int fact) noexcept nogil
    cdef bint define(self, int first, int rows) noexcept nogil
    cdef Ref solve(self, TableEntry* entry) noexcept nogil
    cdef Ref additive_definition(self, TableEntry* table) noexcept nogil

# Orders by table, and 0 within one.
cdef inline int compare_tables(const TableEntry& first, const TableEntry& second) noexcept nogil:
    cdef int position
    if first.subject != second.subject or first.count != second.count:
        return first.subject - second.subject if first.subject != second.subject else first.count - second.count
    for position in range(first.count):
        if first.conditions[position] != second.conditions[position]:
            return first.conditions[position] - second.conditions[position]
    return 0

cdef inline bint by_table_and_row(const TableEntry& first, const TableEntry& second) noexcept nogil:
    cdef int order = compare_tables(first, second)
    return order < 0 if order else first.row < second.row or (first.row == second.row and first.fact < second.fact)
