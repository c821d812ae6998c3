from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector

cdef class Preprocessor:
    cdef bint run(self, long clauses_given) noexcept nogil

cdef class Recorder:
    cdef void admit(self, vector[Literal]* clause) noexcept nogil
    cdef void note_learned(self, vector[Literal]* conflict, vector[Literal]* learned) noexcept nogil
    cdef void note_refuted(self, vector[Literal]* conflict) noexcept nogil
