cimport cython

from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.prover.congruence cimport Congruence
from farkas.solver.proof.prover.meanings cimport Meanings
from farkas.solver.proof.prover.multipliers cimport Multipliers
from farkas.solver.proof.steps cimport StepId
from farkas.solver.support.budget cimport Budget


@cython.final
cdef class Prover:
    cdef Board board
    cdef Budget budget
    cdef Meanings meanings
    cdef Multipliers multipliers
    cdef Congruence congruence
    cdef object structures  # made on demand
    cdef StepId proof  # after a success; NO_STEP if the goal is a tautology
    cdef long work  # on the present goal

    cdef void clear(self) noexcept
    cdef bint prove(self, int branches) except -1
    cdef object theories(self)
    cdef bint mentions_functions(self) noexcept
    cdef void follow_backtrack(self) noexcept
