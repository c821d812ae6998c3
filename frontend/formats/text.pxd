cimport cython
from libc.string cimport memcpy, strlen

from farkas.solver.support.containers cimport vector

@cython.final
cdef class Text:
    cdef vector[char] letters  # with room to spare
    cdef int length

    cdef bytes take(self)

# Lengthens the text, and returns the place for the new letters.
cdef inline char* extend(Text text, int count) noexcept nogil:
    text.length += count
    if text.length > text.letters.size():
        text.letters.resize(2 * <long>text.length)
    return text.letters.data() + text.length - count

cdef inline void append(Text text, const char* word) noexcept nogil:
    cdef int count = strlen(word)
    memcpy(extend(text, count), word, count)

# Of less than 2^63.
cdef inline void append_count(Text text, unsigned long count) noexcept nogil:
    cdef int width = 1
    cdef unsigned long beyond = 10
    while count >= beyond:
        width += 1
        beyond *= 10
    cdef char* digits = extend(text, width)
    while width:
        width -= 1
        digits[width] = c'0' + count % 10
        count //= 10
