cimport cython

from farkas.solver.searches.gdpll.deduction cimport Deduction
from farkas.solver.searches.gdpll.feasible cimport FeasibleSet
from farkas.solver.searches.gdpll.log cimport Log
from farkas.solver.searches.gdpll.snapshot cimport Snapshot, Vertex
from farkas.solver.searches.gdpll.structure cimport Structure
from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.engine cimport Verdict
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.theories.forms cimport Column

# What becomes of integer variables.
cdef enum Integers:
    RELAXED  # they may take any value, so only UNSAT says anything about them
    KEPT_WHOLE  # there are no others. SAT stands, and so does UNSAT unless the structure `has_guessed`

# One of the two is set.
cdef struct Unknown:
    Literal proposition  # as it was last assigned
    Column variable

@cython.final
cdef class Procedure:
    cdef Budget budget
    cdef Statistics statistics
    cdef Trail trail
    cdef Clauses clauses
    cdef Structure structure
    cdef FeasibleSet feasible
    cdef Deduction deduction
    cdef Log log  # None unless a proof is wanted; after UNSAT, its last clause is the refutation
    cdef vector[Literal] literals  # by literal of the snapshot: ours
    cdef vector[Column] variables  # by column of the snapshot: ours
    cdef vector[Literal] assumptions  # as in the snapshot
    cdef vector[Literal] failed  # after UNSAT: those that took part
    cdef vector[Unknown] order
    cdef int next  # in `order`: all before it are assigned
    cdef vector[int] chosen  # for each level after the assumptions: its index in `order`
    cdef vector[Literal] conflict
    cdef bint refuted
    cdef long conflicts, next_reduction, reduction_interval

    cdef void load(self, Snapshot snapshot, vector[Vertex]* order) noexcept nogil
    cdef Verdict run(self)
    cdef Literal translate(self, Snapshot snapshot, Literal literal) noexcept nogil
    cdef void add_fact(self, vector[Literal]* literals) noexcept nogil
    cdef Verdict search(self) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef void assign_next(self) noexcept nogil
    cdef void learn(self) noexcept nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef void reduce(self) noexcept nogil
    cdef void blame_assumptions(self) noexcept nogil
