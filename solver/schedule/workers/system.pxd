# What the portfolio needs from the system and Cython does not declare.

cdef extern from "<atomic>" namespace "std" nogil:
    cdef cppclass atomic_long:
        long load()
        void store(long)

cdef extern from "<sys/prctl.h>" nogil:
    enum: PR_SET_PDEATHSIG
    int prctl(int option, ...)
