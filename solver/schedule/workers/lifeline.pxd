from farkas.solver.schedule.workers.board cimport Board

cdef void become_worker(Board board, int seat, int parent, int kept_file, long memory_bytes) except *
cdef long resident_bytes(int statm) noexcept nogil
cdef int open_statm(int process) except -1
