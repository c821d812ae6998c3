ctypedef void (*Handler)() noexcept nogil

cdef void call_when_exhausted(Handler handler) noexcept
