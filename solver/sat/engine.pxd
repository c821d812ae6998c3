cimport cython

from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.decisions cimport Decisions
from farkas.solver.sat.hooks cimport Preprocessor, Recorder
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.restarts cimport Restarts
from farkas.solver.sat.trail cimport NO_THEORY, Trail
from farkas.solver.settings cimport EngineSettings
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.sat.theory cimport Theories

cdef enum Verdict:
    UNKNOWN
    SAT
    UNSAT

cdef struct Scope:
    Variable first_variable
    int trail_size

cdef class Inprocessor:
    cdef void run(self, Engine engine) noexcept nogil
    cdef bint restore_eliminated(self, Engine engine) noexcept nogil

@cython.final
cdef class Engine:
    cdef EngineSettings settings
    cdef Budget budget
    cdef Statistics statistics
    cdef Trail trail
    cdef Clauses clauses
    cdef Theories theories
    cdef Analysis analysis
    cdef Decisions decisions
    cdef Restarts restarts
    cdef Preprocessor preprocessor  # or None
    cdef Recorder recorder  # or None
    cdef object make_inprocessor  # or None; it is called once a search has proved long
    cdef Inprocessor inprocessor  # or None
    cdef bint may_eliminate  # only if no theory looks at variables other than its atoms
    cdef vector[Literal] assumptions  # for the next `solve`
    cdef vector[Literal] failed  # after UNSAT: the assumptions that took part
    cdef vector[Literal] conflict
    cdef vector[Literal] lemma
    cdef vector[Scope] scopes
    cdef bint refuted  # whatever is assumed
    cdef long clauses_given, literals_given
    cdef int longest_jump  # in levels
    cdef long next_reduction
    cdef long reductions
    cdef long undisturbed_since  # in conflicts: the last model, or change to the formula

    cdef Literal new_literal(self) noexcept nogil
    cdef void add_clause(self, vector[Literal]* literals) noexcept nogil
    cdef Verdict solve(self) noexcept nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef void push_scope(self) noexcept nogil
    cdef void pop_scope(self) noexcept nogil

    cdef bint restore_eliminated(self) noexcept nogil
    cdef void tidy(self) noexcept nogil
    cdef void inprocess(self) noexcept nogil
    cdef void load_inprocessor(self) noexcept nogil
    cdef Verdict search(self) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef void learn(self) noexcept nogil
    cdef void refute(self) noexcept nogil
    cdef void decide(self, Literal literal) noexcept nogil
    cdef void admit_variables(self) noexcept nogil
    cdef bint admit_lemmas(self) noexcept nogil
    cdef bint integrate(self, vector[Literal]* literals, int glue) noexcept nogil
    cdef int watch_rank(self, Literal literal) noexcept nogil

cdef inline bint is_eliminated(Trail trail, Variable variable) noexcept nogil:
    return trail.owners[variable] == NO_THEORY and trail.is_optional[variable] != 0
