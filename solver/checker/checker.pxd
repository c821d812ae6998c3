cimport cython

from farkas.solver.checker.clauses cimport Clauses
from farkas.solver.checker.linear cimport Combinations
from farkas.solver.checker.step cimport ClauseId, Step
from farkas.solver.terms.store cimport TermId

@cython.final
cdef class Subproof:
    cdef ClauseId first
    cdef list assumptions  # their clauses
    # Its anchor has one kind of variable at most.
    cdef list fixed  # which stand for any values
    cdef list assigned
    cdef list values

@cython.final
cdef class Checker:
    cdef frozenset assertions
    cdef frozenset quantified  # the canonical forms of the assertions; None until they are needed
    cdef frozenset rules  # of the proof's format
    cdef Clauses clauses
    cdef Combinations combinations
    cdef object binders
    cdef object identities
    cdef object symmetries  # made on demand
    cdef list subproofs  # the open ones
    cdef Step step  # the caller fills it in before `derive` and `close`
    cdef bint is_refuted  # the latest clause is empty, and in no subproof

    cdef TermId admit(self, TermId term) except -1
    cdef ClauseId assume(self, TermId formula) except -1
    cdef ClauseId derive(self, str rule) except -1
    cdef int open(self) except -1
    cdef int fix(self, TermId variable) except -1
    cdef int assign(self, TermId variable, TermId value) except -1
    cdef ClauseId close(self, str rule) except -1

    cdef bint is_asserted(self, TermId formula) except -1
    cdef bint has_variables(self) except -1
    cdef bint has_assignments(self) except -1
    cdef int require_form(self, str rule) except -1
    cdef int require_closed(self, TermId term) except -1
    cdef bint has_shape(self, str rule) except -1
    cdef bint breaks_symmetry(self) except -1
    cdef TermId in_context(self, TermId term) except -1
    cdef bint discharges(self, Subproof subproof, ClauseId latest) except -1
    cdef ClauseId accept(self) except -1
