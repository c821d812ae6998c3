from farkas.parser.driver cimport Driver, Item
from farkas.parser.names cimport NameId
from farkas.parser.symbols cimport Symbols
from farkas.parser.terms cimport TermActions
from farkas.solver.checker.checker cimport Checker
from farkas.solver.checker.step cimport ClauseId
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId

# Of an open subproof: the name of its last step, and how many `local_steps` and local names there are outside.
cdef struct Anchor:
    NameId name
    int steps
    int locals

cdef class ProofActions:
    cdef Driver driver
    cdef Symbols symbols
    cdef TermActions term_actions
    cdef Checker checker
    cdef vector[ClauseId] clause_by_name
    cdef vector[Anchor] anchors
    cdef vector[NameId] local_steps  # those in the open subproofs
    cdef bint is_model
    cdef bint is_proof

    cdef TermId supported(self, Item item, int flaws) except -1
    cdef TermId linear_term(self, Item item) except -1
    cdef TermId term(self, Item item) except -1
    cdef TermId formula(self, Item item) except -1
    cdef TermId new_variable(self, Item sort) except -1
    cdef bint takes_binders(self) noexcept
    cdef int begin_step(self) except -1
    cdef ClauseId clause_named(self, Item name) except -1
    cdef int name_clause(self, ClauseId clause) except -1
    cdef void leave_subproof(self) noexcept
