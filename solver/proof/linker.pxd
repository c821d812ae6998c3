cimport cython

from farkas.solver.proof.resolution cimport ResolutionRecorder
from farkas.solver.proof.steps cimport StepId, Steps, TermLiteral
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Linker:
    cdef TermStore terms
    cdef Steps steps
    cdef Engine engine
    cdef ResolutionRecorder recorder
    cdef vector[Literal] literals  # by term, or NO_LITERAL
    cdef vector[TermId] formulas  # by variable that is not an atom of the theory
    cdef vector[StepId] links  # by TermLiteral, or NO_STEP
    cdef vector[Literal] clause
    cdef vector[Literal] claims
    cdef vector[StepId] premises, clause_links

    cdef void bind(self, TermId term, Literal literal) noexcept nogil
    cdef Literal literal(self, TermLiteral plain) noexcept nogil
    cdef StepId translate(self, Steps drafts, StepId draft) noexcept nogil
    cdef void add_clause(self, Steps drafts, StepId draft) noexcept nogil
    cdef StepId link(self, TermLiteral plain) noexcept nogil
