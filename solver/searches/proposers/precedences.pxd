cimport cython

from farkas.solver.encode.encoder cimport Encoder
from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector

ctypedef int Event  # a variable, read as a point in time

cdef enum:
    ORIGIN = 0  # the event at time zero

# earlier + gap <= later
cdef struct Precedence:
    Event earlier, later
    long gap

cdef struct Window:
    long low, high

@cython.final
cdef class Precedences:
    cdef Encoder encoder
    cdef Graph graph
    cdef vector[Event] events  # by node, or ORIGIN for none yet
    cdef vector[Ref] leaves  # by event
    cdef vector[Window] windows  # likewise
    cdef vector[vector[Precedence]] clauses
    cdef long widest_gap
    cdef bint is_narrowed  # a gap between reals was rounded up, so the check may have solutions that these lack

    cdef bint read(self) noexcept
    cdef bint add_fact(self, Ref fact) noexcept
    cdef bint add_literal(self, Ref literal) noexcept
    cdef bint add_precedence(self, Event earlier, Event later, Rational gap, bint is_strict) noexcept
    cdef Event event_of(self, Ref leaf) noexcept
    cdef void choose_origin(self) noexcept
    cdef void take_windows(self) noexcept
    cdef void write(self, vector[long]* times, vector[long]* numbers) noexcept
