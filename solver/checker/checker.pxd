cimport cython

from farkas.solver.checker.clauses cimport Clauses
from farkas.solver.checker.linear cimport Combinations
from farkas.solver.checker.step cimport ClauseId, Step
from farkas.solver.terms.store cimport TermId

@cython.final
cdef class Checker:
    cdef frozenset assertions
    cdef Clauses clauses
    cdef Combinations combinations
    cdef Step step  # the caller fills it in before `derive`
    cdef bint is_refuted  # the latest clause is empty

    cdef ClauseId assume(self, TermId formula) except -1
    cdef ClauseId derive(self, str rule) except -1
    cdef ClauseId accept(self) except -1
