from farkas.solver.encode.witness cimport Witness
from farkas.solver.sat.engine cimport Engine, Verdict
from farkas.solver.theories.arithmetic cimport Arithmetic

cdef class Search(Witness):
    cdef Engine engine
    cdef Arithmetic theory
    cdef bint has_given_up
    cdef bint keeps_own_log  # for a proof, as the engine's recorder sees nothing of it

    cdef Verdict advance(self, long work)
    cdef Verdict solve(self)
