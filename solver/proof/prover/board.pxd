cimport cython

from farkas.solver.proof.builder cimport stripped
from farkas.solver.proof.steps cimport Claim, Rule, StepId, Steps, TermLiteral, claim_of
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore


cdef enum:
    NO_CLAUSE = -1

cdef struct BoardClause:
    StepId step
    int first  # in `slots`, up to `end`
    int end
    int open  # how many of its literals are not known to be false

cdef struct Slot:
    TermLiteral literal
    int clause
    int older  # the slot before it with the same literal, or -1

cdef struct Standing:
    int level
    int reason  # a clause, or NO_CLAUSE for a decision or a part of the goal
    bint is_traced

@cython.final
cdef class Board:
    cdef TermStore terms
    cdef Steps steps
    cdef vector[signed char] values  # by literal: 1 true, -1 false, 0 open
    cdef vector[int] newest  # by literal: a slot, or -1
    cdef vector[Standing] standings  # by term
    cdef vector[TermLiteral] trail
    cdef vector[int] level_starts
    cdef int propagated
    cdef vector[BoardClause] clauses
    cdef vector[Slot] slots
    cdef vector[TermLiteral] suggestions  # to decide before all else
    cdef bint splits_first  # and even before the theories are asked
    cdef int conflict  # a false clause, or NO_CLAUSE
    cdef bint is_tautology  # the goal needs no proof
    cdef vector[Literal] claims  # of the step under way
    cdef vector[StepId] premises

    cdef void clear(self) noexcept nogil
    cdef void deny(self, TermLiteral literal) noexcept nogil
    cdef void add(self, StepId step) noexcept nogil
    cdef bint is_news(self) noexcept nogil
    cdef void state(self, Rule rule, int detail) noexcept nogil
    cdef void state_unit(self, Rule rule, TermLiteral literal) noexcept nogil
    cdef bint follow_suggestion(self) noexcept nogil
    cdef bint choose(self) noexcept nogil
    cdef StepId analyze(self) noexcept nogil
    cdef void backtrack(self, int level) noexcept nogil

    cdef void cover_terms(self) noexcept nogil
    cdef void fold(self, TermId constant) noexcept nogil
    cdef void attach(self, StepId step) noexcept nogil
    cdef void assign(self, TermLiteral literal, int reason) noexcept nogil
    cdef void decide(self, TermLiteral literal) noexcept nogil
    cdef void examine(self, int clause) noexcept nogil
    cdef void propagate(self) noexcept nogil
    cdef int trace(self, int clause, int level) noexcept nogil

cdef inline int truth_of(Board board, TermLiteral literal) noexcept nogil:
    literal = stripped(board.terms, literal)
    return board.values[literal] if literal < board.values.size() else 0

# Nothing more need be added.
cdef inline bint is_won(Board board) noexcept nogil:
    return board.is_tautology or (board.conflict != NO_CLAUSE and board.level_starts.empty())

# Adds a literal to the step under way.
cdef inline void say(Board board, TermLiteral literal) noexcept nogil:
    board.claims.push_back(claim_of(literal))
