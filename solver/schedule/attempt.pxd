cimport cython

from farkas.solver.pipeline.arithmetic cimport ArithmeticChoice
from farkas.solver.pipeline.context cimport Context
from farkas.solver.sat.engine cimport Verdict
from farkas.solver.sat.literal cimport Literal
from farkas.solver.settings cimport Settings
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Frame:
    cdef list facts
    cdef list tracked
    cdef int traits  # of its terms, and of those in the frames below it

@cython.final
cdef class Attempt:
    cdef TermStore terms
    cdef list frames  # shared with the solver
    cdef Settings settings
    cdef Budget budget
    cdef Statistics statistics
    cdef ArithmeticChoice choice
    cdef bint prefers_clauses  # to arithmetic, for variables with few values
    cdef bint has_preference  # or else it follows --clauses-first
    cdef Context context
    cdef vector[int] facts_given  # by frame that the context has
    cdef list literals_given  # likewise: those of its tracked terms
    cdef list tracked, tracked_literals  # of the check under way
    cdef list assumptions, assumption_literals
    cdef bint has_had_context
    cdef bint pairs_all  # every distinct is its pairs
    cdef set failed

    cdef bint prepare(self, list[TermId] assumptions)
    cdef list[Literal] literals(self)
    cdef void conclude(self, Verdict verdict)
    cdef Attempt twin(self)
    cdef Attempt rival(self)
    cdef list[TermId] core(self)
    cdef void blame(self, set[TermId] terms)
    cdef void follow_pop(self)
    cdef bint update_context(self)
    cdef int traits(self, list[TermId] assumptions) noexcept
    cdef Context new_context(self)
