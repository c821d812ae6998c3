from farkas.solver.sat.analysis cimport Analysis
from farkas.solver.sat.decisions cimport Decisions
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector
from farkas.solver.support.random cimport RandomState

cdef class Vmtf(Decisions):
    cdef vector[long] balances  # by variable: its positive occurrences less its negative ones
    cdef vector[Literal] candidates
    cdef double front  # the rank of the variable that was moved last
    cdef RandomState random
    cdef long picks

    cdef Literal pick(self) noexcept nogil
    cdef void resize(self, int variables) noexcept nogil
    cdef void note_clause(self, Literal* literals, int size) noexcept nogil
    cdef void note_resolution(self, vector[Literal]* conflict, Analysis analysis) noexcept nogil
    cdef void note_conflict(self, vector[Variable]* involved) noexcept nogil
    cdef void report(self) noexcept nogil
