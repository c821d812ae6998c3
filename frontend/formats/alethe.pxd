cimport cython
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.proof.steps cimport StepId, Steps
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

cdef struct Visit:
    TermId term
    int next_argument

@cython.final
cdef class AletheWriter:
    cdef TermStore terms
    cdef Steps proof
    cdef vector[char] text
    cdef vector[char] words  # each ends in a zero
    cdef vector[int] kind_words, rule_words
    cdef vector[int] symbols  # by term: its place in `words`, or -1
    cdef int prefix  # of names, likewise
    cdef vector[unsigned char] mentions  # by term: 0, 1, or 2 for more
    cdef vector[int] names  # by term: the number in its name, or 0
    cdef int name_count
    cdef vector[Visit] path

    cdef int add_word(self, str word)
    cdef void count_mentions(self) noexcept nogil
    cdef void write_step(self, StepId step) noexcept nogil
    cdef void write_step_name(self, StepId step) noexcept nogil
    cdef void write_term(self, TermId root) noexcept nogil
    cdef bint open_term(self, TermId term) noexcept nogil
    cdef void write_number(self, Rational value, bint is_real) noexcept nogil
    cdef void write_integer(self, Integer value) noexcept nogil
    cdef inline void write_count(self, unsigned long count) noexcept nogil
    cdef inline void write(self, const char* text) noexcept nogil
