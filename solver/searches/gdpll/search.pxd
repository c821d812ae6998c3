from farkas.solver.searches.gdpll.procedure cimport Integers, Procedure
from farkas.solver.searches.gdpll.snapshot cimport Snapshot, Vertex
from farkas.solver.sat.engine cimport Verdict
from farkas.solver.searches.search cimport Search
from farkas.solver.support.containers cimport vector

cdef class GeneralizedDpll(Search):
    cdef Procedure procedure

    cdef void start(self, Snapshot snapshot, vector[Vertex]* order, Integers integers)
    cdef Verdict conclude(self, Verdict verdict) noexcept
