from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.decisions cimport Decisions
from farkas.solver.sat.hooks cimport Preprocessor
from farkas.solver.sat.hyper_binary.components cimport Components
from farkas.solver.sat.hyper_binary.probing cimport Probing
from farkas.solver.sat.hyper_binary.substitution cimport Substitution
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector

cdef class HyperBinFast(Preprocessor):
    cdef Trail trail
    cdef Clauses clauses
    cdef Decisions decisions
    cdef Budget budget
    cdef Components components
    cdef Substitution substitution
    cdef Probing probing
    cdef vector[Literal] conflict
    cdef vector[Literal] roots  # the weak ones
    cdef vector[long] changed_at  # by literal: when it, or one that it implies, last got an edge
    cdef vector[long] visited_at  # by literal; a root is weak if that was earlier
    cdef long clock
    cdef int units  # how many of them no clause mentions
    cdef long size  # of the formula, in steps
    cdef long allowance  # the steps that are left
    cdef long next_run  # in clauses given
    cdef long probes, resolvents, failed_literals, equivalences

    cdef bint run(self, long clauses_given) noexcept nogil
    cdef bint converge(self) noexcept nogil
    cdef bint simplify(self) noexcept nogil
    cdef void find_weak_roots(self) noexcept nogil
    cdef bint probe(self, Literal root) noexcept nogil
    cdef void weaken(self, vector[Literal]* literals) noexcept nogil
    cdef void measure(self) noexcept nogil
    cdef void charge(self, long steps) noexcept nogil
    cdef bint may_go_on(self) noexcept nogil
    cdef void report(self) noexcept nogil
