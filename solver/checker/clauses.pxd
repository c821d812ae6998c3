cimport cython

from farkas.solver.checker.step cimport ClauseId, Literal, Step
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Clauses:
    cdef vector[Literal] literals
    cdef vector[int] starts  # by clause, and one more
    cdef vector[char] is_false  # by literal
    cdef vector[Literal] falsified
    cdef vector[ClauseId] waiting

    cdef ClauseId add(self, Step step) except -1
    cdef bint splits(self, Step step) noexcept
    cdef bint resolves(self, Step step) noexcept

    cdef bint propagates_to_conflict(self, Step step) noexcept
    cdef int propagate(self, ClauseId clause) noexcept
    cdef void falsify(self, Literal literal) noexcept
