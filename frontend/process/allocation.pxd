ctypedef void (*Handler)() noexcept nogil

cdef void call_when_exhausted(Handler handler) noexcept
cpdef void prefer_huge_pages() noexcept

cdef extern from "<malloc.h>" nogil:
    enum: M_MMAP_THRESHOLD, M_TOP_PAD, M_TRIM_THRESHOLD
    int mallopt(int parameter, int value)

cdef extern from "<sys/mman.h>" nogil:
    enum: MADV_HUGEPAGE
    int madvise(void* start, size_t length, int advice)

cdef extern from "<unistd.h>" nogil:
    void* sbrk(long increment)
