cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column

ctypedef int Row

cdef enum:
    NO_ROW = -1

cdef struct Entry:
    Column column
    int occurrence  # its place in the column's list
    Integer coefficient

cdef struct Occurrence:
    Row row
    int position

@cython.final
cdef class Tableau(NumberOwner):
    cdef vector[vector[Entry]] rows  # the entries sum to zero; the first is basic and negative
    cdef vector[vector[Occurrence]] columns
    cdef vector[Row] row_of  # by column: the row in which it is basic
    cdef vector[Row] free_rows
    cdef vector[int] source_positions  # by column: its place in the row being added to others, or 0
    cdef vector[long] source_stamps
    cdef long stamp
    cdef long work  # entries visited

    cdef void resize(self, int columns) noexcept nogil
    cdef Row start_row(self, Column basic) noexcept nogil
    cdef inline void append(self, Row row, Column column, Integer coefficient) noexcept nogil
    cdef void finish_row(self, Row row) noexcept nogil
    cdef void remove_row(self, Row row) noexcept nogil
    cdef void pivot(self, Row row, int position) noexcept nogil

    cdef inline void unlink(self, Entry entry) noexcept nogil
    cdef inline void remove_entry(self, Row row, int position) noexcept nogil
    cdef void substitute(self, Row source) noexcept nogil
    cdef void eliminate(self, Row target, int position, Row source) noexcept nogil
    cdef void normalize(self, Row row) noexcept nogil

cdef inline Column basic_of(Tableau tableau, Row row) noexcept nogil:
    return tableau.rows[row][0].column

cdef inline bint is_basic(Tableau tableau, Column column) noexcept nogil:
    return tableau.row_of[column] != NO_ROW
