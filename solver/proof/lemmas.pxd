cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.formula.journal cimport Citation, EntryId, Journal
from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.proof.debts cimport Debts
from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.steps cimport StepId
from farkas.solver.proof.wording cimport Wording
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex


from libc.stdint cimport uint64_t

@cython.final
cdef class Lemmas:
    cdef Debts debts
    cdef Board board
    cdef Journal journal
    cdef Wording wording
    cdef HashIndex index  # of `hints`, by the fingerprints of their lemmas
    cdef vector[EntryId] hints
    cdef vector[uint64_t] fingerprints
    cdef Accumulator sum

    cdef StepId prove(self, Literal* clause, int size, Citation grounds) except -2

    cdef int follow(self, EntryId hint) except -1
    cdef int add_differences(self, Ref distinct) except -1
