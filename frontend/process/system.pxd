# What the front end needs from the system and Cython does not declare.

cdef extern from "<poll.h>" nogil:
    enum: POLLOUT
    struct pollfd:
        int fd
        short events
        short revents
    int poll(pollfd*, unsigned long count, int timeout)

cdef extern from "<new>" namespace "std" nogil:
    void set_new_handler(void (*)() noexcept nogil)

cdef extern from "<gmp.h>" nogil:
    void mp_set_memory_functions(
        void* (*allocate)(size_t) noexcept nogil,
        void* (*reallocate)(void*, size_t, size_t) noexcept nogil,
        void (*free)(void*, size_t) noexcept nogil,
    )
