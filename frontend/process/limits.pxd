cimport cython

from farkas.frontend.process.output cimport Output
from farkas.solver.support.budget cimport Budget, atomic_int

cdef enum Phase:
    BUSY
    WAITING  # for a client's next command
    SOLVING

cdef class Observer:
    cdef void tick(self) noexcept nogil

@cython.final
cdef class Limits:
    cdef readonly Budget budget
    cdef Output output
    cdef readonly double start  # seconds on the monotonic clock, as all times here
    cdef double deadline  # of the run
    cdef bint says_timeout  # at the deadline and then no more, as Z3 does
    cdef public long check_milliseconds
    cdef public long check_resources
    cdef long memory_bytes
    cdef int memory_file  # or -1
    cdef Observer observer  # or None

    # Shared with the signal handlers.
    cdef atomic_int phase
    cdef atomic_int interrupted  # until a check has stopped for it
    cdef double interruption_time
    cdef atomic_int overtime_ticks  # 0 before the deadline
    cdef atomic_int answered_overtime

    cdef void observe(self, Observer observer) except *
    cdef void start_ticking(self) except *
    cdef void begin_solving(self) noexcept
    cdef int end_solving(self) noexcept
    cdef void begin_last_answer(self) noexcept

    cdef void stop(self, int reason) noexcept nogil
    cdef long resident_bytes(self) noexcept nogil
    cdef void give_up(self) noexcept nogil
    cdef void exit_with(self, const char* reply) noexcept nogil

cdef Limits enforced  # the one that the handlers serve

cdef double now() noexcept nogil
