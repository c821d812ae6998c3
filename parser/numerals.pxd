from farkas.solver.numbers.rational cimport Rational

cdef bint is_negative_number(const char* text, int length) noexcept nogil
cdef Rational value_of(const char* text, int length) noexcept nogil
