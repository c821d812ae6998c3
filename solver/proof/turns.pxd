cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.journal cimport EntryId, Journal
from farkas.solver.proof.ladder cimport Ladder
from farkas.solver.proof.names cimport Names
from farkas.solver.proof.premises cimport Premises
from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.steps cimport StepId, TermLiteral
from farkas.solver.support.containers cimport vector


# The branches of a selection, by their places among its operands.
cdef enum:
    EITHER
    THEN
    OTHERWISE

# Selections that each test one form for equality, and otherwise go on to the next.
@cython.final
cdef class Chain:
    cdef vector[Ref] selections
    cdef vector[Ref] highest  # by place: the test with the greatest constant so far
    cdef dict places
    cdef Ladder ladder  # of the tests; made on demand

cdef class Turns:
    cdef Premises premises
    cdef Board board
    cdef Graph graph
    cdef Journal journal
    cdef Names names
    cdef vector[bint] is_private  # by node
    cdef vector[Ref] roots  # likewise: the nest that it last had a turn in
    cdef vector[StepId] turns  # three for each node
    cdef dict chains  # by first selection

    cdef TermLiteral equals(self, Ref root, Ref term) except -1
    cdef int state_turn(self, Ref root, Ref selection, int branch) except -1
    cdef StepId turn(self, Ref root, Ref selection, int branch) except -2
    cdef void justify_turn(self, Ref root, Ref selection, int branch)
    cdef Chain chain(self, Ref first)
    cdef Ladder ladder_of(self, Chain chain)
    cdef TermLiteral below(self, Chain chain, int place) except -1
    cdef void state_rise(self, Ref root, Chain chain, int place)
    cdef void justify_rise(self, Ref root, Ref first, int place)
