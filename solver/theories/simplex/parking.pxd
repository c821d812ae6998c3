from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column, Forms
from farkas.solver.theories.simplex.bounds cimport Bounds, admits
from farkas.solver.theories.simplex.tableau cimport Tableau

cdef struct ColumnState:
    unsigned char is_parked  # a slack without a row or an up-to-date value
    unsigned char is_suspect
    unsigned char is_violated
    unsigned char idle_updates  # of its row, since it was last needed
    unsigned char is_dense  # its row was long when it was parked
    unsigned char is_watched
    unsigned char has_moved  # a variable, since the watched slacks were last looked at

cdef class Parking(NumberOwner):
    cdef Forms forms
    cdef Budget budget
    cdef Tableau tableau
    cdef Bounds bounds
    cdef vector[DeltaRational] values
    cdef vector[ColumnState] states
    cdef vector[Column] suspects  # includes every column that is out of bounds, or parked with a bound
    cdef vector[Column] watched  # includes every other slack that is parked with a bound
    cdef vector[Column] moved
    cdef bint parks_bounded  # its user moves columns only through `check`

    cdef void admit_columns(self) noexcept nogil
    cdef void drop_columns(self, Column first) noexcept nogil
    cdef DeltaRational value_of(self, Column column) noexcept nogil
    cdef void heed_bounds(self, Column slack) noexcept nogil
    cdef void unpark(self, Column slack) noexcept nogil
    cdef void park_idle_rows(self, Column column) noexcept nogil
    cdef void watch(self, Column slack) noexcept nogil
    cdef bint unpark_violated(self) noexcept nogil
    cdef void unpark_bounded(self) noexcept nogil

cdef inline void suspect(Parking point, Column column) noexcept nogil:
    if not point.states[column].is_suspect:
        point.states[column].is_suspect = True
        point.suspects.push_back(column)

cdef inline void examine(Parking point, Column basic) noexcept nogil:
    point.states[basic].is_violated = not admits(point.bounds, basic, point.values[basic])
    if point.states[basic].is_violated:
        point.states[basic].idle_updates = 0
        suspect(point, basic)

cdef inline void note_move(Parking point, Column column) noexcept nogil:
    if not point.watched.empty() and not point.states[column].has_moved:
        point.states[column].has_moved = True
        point.moved.push_back(column)
