cimport cython

from farkas.solver.formula.journal cimport Journal
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics


cdef enum:
    AXIOM = -2  # in place of the NO_LITERAL before a lemma that must never be forgotten

cdef enum Completion:
    SATISFIED
    CONFLICT
    UNFINISHED  # there are new atoms or lemmas, or the budget ran out

cdef class Theory(NumberOwner):
    cdef Trail trail
    cdef Journal journal  # for hints on how to prove its lemmas, or None
    cdef int index  # as the owner of its atoms
    cdef bint speaks_last  # in `complete`, once the others have stopped moving the model
    cdef vector[Literal]* conflict  # to fill with the false literals of a valid clause
    cdef vector[Literal]* lemmas  # to extend with valid clauses, each after a NO_LITERAL

    cdef bint assert_literal(self, Literal literal) noexcept nogil
    cdef bint check(self) noexcept nogil
    cdef void propagate(self) noexcept nogil
    cdef void explain(self, Literal literal, vector[Literal]* antecedents) noexcept nogil
    cdef void recall(self, Literal literal, vector[Literal]* antecedents) noexcept nogil
    cdef Completion complete(self) noexcept nogil
    cdef Literal preferred(self, Literal saved) noexcept nogil
    cdef int checkpoint(self) noexcept nogil
    cdef void backtrack(self, int checkpoint) noexcept nogil
    cdef void push_scope(self) noexcept nogil
    cdef void pop_scope(self) noexcept nogil
    cdef void report(self, Statistics statistics)

@cython.final
cdef class Theories:
    cdef Trail trail
    cdef Budget budget
    cdef Journal journal  # or None
    cdef list kept_alive
    cdef vector[void*] members
    cdef vector[Literal] conflict
    cdef vector[Literal] lemmas
    cdef bint took_axiom  # of the last `take_lemma`
    cdef int asserted  # how many literals of the trail the theories have seen
    cdef vector[int] checkpoints  # for each open scope, then each level: `asserted` and one per theory
    cdef int scopes

    cdef void add(self, Theory theory)
    cdef bint propagate(self, vector[Literal]* conflict) noexcept nogil
    cdef Completion complete(self, vector[Literal]* conflict) noexcept nogil
    cdef void explain(self, Literal literal, vector[Literal]* antecedents) noexcept nogil
    cdef void recall(self, Literal literal, vector[Literal]* antecedents) noexcept nogil
    cdef Literal preferred(self, Literal saved) noexcept nogil
    cdef bint take_lemma(self, vector[Literal]* lemma) noexcept nogil
    cdef void open_level(self) noexcept nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef void push_scope(self) noexcept nogil
    cdef void pop_scope(self) noexcept nogil
    cdef void report(self, Statistics statistics)
