cimport cython

from farkas.solver.proof.multipliers cimport Multipliers
from farkas.solver.proof.steps cimport StepId, Steps
from farkas.solver.proof.wording cimport Wording
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Elaboration:
    cdef Steps recorded, proof
    cdef Wording wording
    cdef Multipliers multipliers
    cdef Budget budget
    cdef dict splits  # by the set of a lemma's literals
    cdef vector[StepId] needed
    cdef vector[StepId] images  # by recorded step: its step in the proof, or NO_STEP if it says nothing
    cdef vector[Literal] clause, claims
    cdef vector[StepId] premises

    cdef Steps run(self, StepId refutation)
    cdef StepId translate(self, StepId step) except? -2
    cdef StepId link(self) noexcept nogil
    cdef StepId lemma(self) except? -2
    cdef StepId farkas_step(self) noexcept nogil
    cdef Literal split_for_clause(self) except? -2
    cdef void spell_clause(self) noexcept nogil
    cdef StepId linear_step(self) noexcept nogil
