from libc.string cimport memcpy, strlen

from farkas.solver.support.containers cimport vector

ctypedef vector[char] Text

cdef inline void append_span(Text* text, const char* letters, int length) noexcept nogil:
    text.resize(text.size() + length)
    memcpy(text.data() + text.size() - length, letters, length)

cdef inline void append(Text* text, const char* word) noexcept nogil:
    append_span(text, word, strlen(word))

cdef inline void append_count(Text* text, unsigned long count) noexcept nogil:
    cdef char[20] digits
    cdef int start = 20
    while start == 20 or count:
        start -= 1
        digits[start] = c'0' + count % 10
        count //= 10
    append_span(text, &digits[start], 20 - start)
