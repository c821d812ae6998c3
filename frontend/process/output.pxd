cimport cython

cdef enum ExitCode:
    SUCCESS = 0
    ERROR_REPORTED = 1
    SATISFIABLE = 10  # only for DIMACS input
    UNSATISFIABLE = 20

@cython.final
cdef class Output:
    cdef int regular  # file descriptors
    cdef int diagnostic
    cdef readonly int exit_code
    cdef public bint is_dimacs  # the replies take the form of the SAT competition

    cpdef reply(self, str text)

cdef int write_all(int descriptor, const char* text, long length) noexcept nogil
