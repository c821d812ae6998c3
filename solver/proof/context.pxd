cimport cython

from farkas.solver.pipeline.context cimport Context
from farkas.solver.proof.clausifier cimport Clausifier
from farkas.solver.proof.conjectures cimport Conjectures
from farkas.solver.proof.linker cimport Linker
from farkas.solver.proof.resolution cimport ResolutionRecorder
from farkas.solver.proof.steps cimport StepId, Steps
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class ProvingContext(Context):
    cdef TermStore terms
    cdef Steps steps
    cdef ResolutionRecorder recorder
    cdef Clausifier clausifier
    cdef Linker linker
    cdef list opaque
    cdef StepId refutation  # of the assumptions that failed last

    cdef void encode(self)
    cdef void prove(self, Conjectures conjectures)
    cdef StepId prove_assumed(self, TermId term) noexcept
