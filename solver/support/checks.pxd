# Invariants. Write `if CHECKED: require(...)`; the release build compiles it away.

from libc.stdio cimport fprintf, stderr
from libc.stdlib cimport abort

cdef extern from *:
    const bint CHECKED "FARKAS_CHECKED"

cdef inline void require(bint holds, const char* invariant) noexcept nogil:
    if not holds:
        fprintf(stderr, "farkas: broken invariant: %s\n", invariant)
        abort()
