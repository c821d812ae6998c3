from farkas.solver.sat.inprocessing.occurrences cimport ClauseId, Occurrences

cdef int subsume_with(Occurrences store, ClauseId clause) noexcept nogil
