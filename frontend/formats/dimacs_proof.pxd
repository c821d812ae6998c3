cimport cython

from farkas.parser.dimacs cimport Cnf
from farkas.solver.proof.resolution cimport ResolutionRecorder
from farkas.solver.proof.steps cimport StepId, Steps
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector

@cython.final
cdef class DimacsProof:
    cdef Cnf cnf
    cdef ResolutionRecorder recorder
    cdef Steps steps
    cdef vector[StepId] needed
    cdef vector[unsigned char] is_false  # by literal, while a step is checked

    cdef bint follows(self, StepId step) noexcept nogil
    cdef str line(self, StepId step)
