cimport cython

from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.prover.comparisons cimport Comparison, Comparisons
from farkas.solver.proof.spelling cimport Speller
from farkas.solver.proof.steps cimport TermLiteral
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column, Forms
from farkas.solver.theories.simplex.bounds cimport Side
from farkas.solver.theories.simplex.simplex cimport Simplex


@cython.final
cdef class Multipliers:
    cdef Board board
    cdef Speller speller
    cdef Comparisons comparisons
    cdef Forms forms
    cdef Simplex simplex
    cdef vector[int] marks  # for each literal of the trail that is asserted: how many bounds came before
    cdef vector[Column] bounded  # since the last `clear`
    cdef bint has_pivoted
    cdef Accumulator sum

    cdef void clear(self) noexcept nogil
    cdef void backtrack(self) noexcept nogil
    # Each adds to the board, and is False if it had nothing to add.
    cdef bint refute(self) noexcept nogil
    cdef bint split_disequation(self) noexcept
    cdef bint branch(self) noexcept nogil

    cdef bint ones_suffice(self) noexcept nogil
    cdef bint assert_literal(self, int place) noexcept nogil
    cdef Side side_of(self, TermLiteral literal, Comparison comparison) noexcept nogil
    cdef DeltaRational bound_of(self, TermLiteral literal, Comparison comparison, Side side) noexcept nogil
    cdef void state_conflict(self) noexcept nogil
