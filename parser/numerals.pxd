from farkas.solver.numbers.rational cimport Rational
from farkas.solver.terms.store cimport TermStore

cdef bint is_negative_number(const char* text, int length) noexcept nogil
cdef Rational value_of(const char* text, int length) noexcept nogil
cdef int term_for(TermStore terms, const char* text, int length, bint is_negative, bint is_real) except -1
