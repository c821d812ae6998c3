cimport cython

from farkas.solver.formula.journal cimport Citation, Journal
from farkas.solver.proof.steps cimport StepId, Steps
from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.hooks cimport Recorder
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex


from libc.stdint cimport uint64_t


cdef struct KnownClause:
    uint64_t fingerprint
    StepId step

# The sizes to return to when a scope is popped.
cdef struct RecorderMark:
    int steps, known, settled, variables, entries, nodes

@cython.final
cdef class ResolutionRecorder(Recorder):
    cdef Steps steps
    cdef Journal journal  # or None
    cdef Trail trail
    cdef Analysis analysis
    cdef HashIndex index
    cdef vector[KnownClause] known
    cdef vector[KnownClause] last_reasons  # by literal, as `index` is too large for the cache
    cdef vector[StepId] units  # by variable that is assigned on level 0
    cdef int settled  # how many literals of the trail have their unit
    cdef StepId refutation  # the empty clause, or NO_STEP
    cdef vector[Literal] clause, claims
    cdef vector[StepId] premises, unit_premises
    cdef vector[int] unvisited  # false literals, and complemented steps that wait for their antecedents
    cdef vector[long] stamps  # by variable
    cdef long stamp
    cdef Steps popped  # those of a scope, while it is forgotten
    cdef vector[StepId] survivors  # by step of `popped`: its new number, or NO_STEP

    cdef void vouch(self, vector[Literal]* clause, StepId step) noexcept nogil
    cdef StepId refute_assumptions(self, vector[Literal]* failed) noexcept nogil
    cdef void forget(self, RecorderMark mark) noexcept nogil
    cdef StepId keep(self, StepId step, RecorderMark mark) noexcept nogil
    cdef StepId derive(self, vector[Literal]* conflict, vector[Literal]* goal) noexcept nogil
    cdef void settle_units(self) noexcept nogil
    cdef StepId without_settled(self, StepId step) noexcept nogil
    cdef StepId reason_step(self, Literal literal) noexcept nogil
    cdef StepId step_for(self, vector[Literal]* clause, Citation grounds) noexcept nogil
    cdef void enter(self, uint64_t fingerprint, StepId step) noexcept nogil
    cdef StepId find(self, uint64_t fingerprint) noexcept nogil

cdef void make_set(vector[Literal]* clause) noexcept nogil
