from farkas.solver.sat.literal cimport FALSE_LITERAL, Literal
from farkas.solver.support.containers cimport vector


from libc.stdint cimport uint64_t

cdef class Preprocessor:
    cdef bint run(self, long clauses_given) noexcept nogil

cdef class Recorder:
    cdef void admit(self, vector[Literal]* clause) noexcept nogil
    cdef void note_learned(self, vector[Literal]* conflict, vector[Literal]* learned) noexcept nogil
    cdef void note_resolvent(self, vector[Literal]* first, vector[Literal]* second, vector[Literal]* resolvent) noexcept nogil
    cdef void note_refuted(self, vector[Literal]* conflict) noexcept nogil

cdef inline uint64_t scrambled(Literal literal) noexcept nogil:
    cdef uint64_t multiplier = 0x5851F42D4C957F2D
    cdef uint64_t bits = (literal - FALSE_LITERAL) * multiplier
    bits = (bits ^ (bits >> 31)) * multiplier
    return bits ^ (bits >> 29)

# The engine's clauses have no ids, so a proof knows them by this. Order and FALSE_LITERAL make no difference.
cdef inline uint64_t fingerprint_of(Literal* clause, int size) noexcept nogil:
    cdef uint64_t total = 0
    cdef int position
    for position in range(size):
        total += scrambled(clause[position])
    return total
