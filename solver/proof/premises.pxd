from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.journal cimport Citation, Entry, EntryId, Journal
from farkas.solver.proof.names cimport Names
from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.prover.prover cimport Prover
from farkas.solver.proof.steps cimport StepId, TermLiteral
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.terms.store cimport TermId, TermStore


cdef enum Owed:
    LINK  # of an entry, in one of two directions
    CLAIM  # of an entry
    DEFINITION  # of a node with an inherited name: one of its clauses
    RANGE  # of a selection: one end
    DESCENT  # the term of a NORMALIZED link implies a literal within it
    DIFFERENCE  # a distinct implies that two nodes differ
    PROMISE  # of a module that is loaded on demand: its number
    TRUISM  # of two literals, by arithmetic or by the first one's connective
    # Of a nest; see nests.py.
    EXCLUSION  # its equation with a constant is false
    COVER  # it equals one of its leaves; or one of a block of them, if it is within their bounds
    TURN  # if it equals a selection within it, then that one's branch: a given one, or either
    RISE  # the first tests of a chain fail where what they test is above all of their constants
    ARM_SIDE  # of a LIFTED entry and its ARM, in one of two directions

cdef enum Topic:
    DIAGRAMS
    NESTS
    ORDERS

cdef struct Debt:
    Owed kind
    int subject, first, second
    StepId step  # that is PENDING

cdef class Premises:
    cdef TermStore terms
    cdef Graph graph
    cdef Journal journal
    cdef Names names
    cdef Prover prover
    cdef Board board
    cdef Batch batch
    cdef object multiplication  # made on demand
    cdef dict promise_numbers
    cdef list promises  # each a function that cites what proves it, and its arguments
    cdef vector[Debt] debts
    cdef HashIndex index  # of `debts`
    cdef vector[Ref] frontier  # nodes whose definitions may yet be needed
    cdef vector[Ref] reached
    cdef vector[long] stamps  # by node: the goal for which it was last unfolded
    cdef long goals
    cdef vector[EntryId] groups

    cdef void begin(self) noexcept
    cdef StepId finish(self) except -2
    cdef StepId promise(self, object call) except -2
    cdef StepId debt_for(self, Owed kind, int subject, int first, int second) noexcept
    cdef StepId truism(self, TermLiteral premise, TermLiteral conclusion) noexcept
    cdef object specialist(self, Topic topic)
    cdef StepId owe(self, Owed kind, int subject, int first, int second) noexcept
    cdef int cite(self, Citation citation) except -1
    cdef int cite_all(self, EntryId entry) except -1
    cdef int add_link(self, EntryId link) except -1
    cdef int add_claim(self, EntryId claim) except -1
    cdef int unfold(self, Ref ref) except -1
    cdef int add_conjunct(self, Ref conjunction, int position) except -1
    cdef int add_cases(self, Ref choice) except -1
    cdef int add_ranges(self, Ref term) except -1
    cdef TermId add_exclusion(self, Ref selection, TermId constant) except -1
    cdef int add_difference(self, Ref distinct, Ref first, Ref second) except -1
    cdef bint pass_over(self, Ref ref) noexcept
    cdef object products(self)

    cdef bint deepen(self) except -1
    cdef int add_axiom(self, Entry entry) except -1
