cimport cython

@cython.final
cdef class Restarts:
    cdef bint stable
    cdef long conflicts
    cdef long last_restart
    cdef long mode_end
    cdef long mode_length
    cdef double recent_glue
    cdef double usual_glue
    cdef long luby_index
    cdef long luby_value

    cdef void note_conflict(self, int glue) noexcept nogil
    cdef bint take_if_due(self) noexcept nogil
