cimport cython

from farkas.solver.checker.step cimport ClauseId, Literal, Step
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Clauses:
    cdef vector[Literal] literals  # exact ones in a strict check
    cdef vector[int] starts  # by clause, and one more
    cdef vector[TermId] units  # by clause: its formula if it has one literal, or else NO_TERM
    cdef vector[char] is_false  # by literal; in a chain, whether the resolvent has it
    cdef vector[Literal] falsified
    cdef vector[ClauseId] waiting

    cdef ClauseId add(self, Step step) except -1
    cdef bint is_empty(self, ClauseId clause) noexcept
    cdef bint splits(self, Step step) noexcept
    cdef bint resolves(self, Step step) noexcept

    cdef bint is_chain(self, Step step) noexcept
    cdef Literal remove_pivot(self, TermStore terms, ClauseId clause) noexcept
    cdef bint propagates_to_conflict(self, Step step) noexcept
    cdef int propagate(self, ClauseId clause) noexcept
    cdef inline void falsify(self, Literal literal) noexcept
