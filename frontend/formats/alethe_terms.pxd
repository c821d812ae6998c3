cimport cython

from farkas.frontend.formats.text cimport Text
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

cdef enum Action:
    ARGUMENT  # after a space
    BODY
    CLOSE
    DEFINE  # starts a `let`
    END_DEFINITION
    END_LET
    LEAVE  # a binder; its subject is how many `hidden` names there are outside

cdef struct Task:
    Action action
    int subject

cdef struct Hidden:
    TermId term
    int name

@cython.final
cdef class TermWriter:
    cdef TermStore terms
    cdef object spelling
    cdef object scopes  # None for a proof without binders
    cdef Text text
    cdef Text words  # each ends in a zero
    cdef vector[int] kind_words
    cdef int name_prefix, let_prefix
    cdef vector[int] symbols  # by term: its place in `words`
    cdef vector[unsigned char] mentions  # by term: 0, 1, or 2 for more
    cdef vector[int] names  # by term: the number of its name, or minus that of its `let`, or 0
    cdef int name_count, let_count
    cdef vector[Task] tasks
    cdef vector[Hidden] hidden

    cdef int add_word(self, str word) except -1
    cdef int prepare(self) except -1
    cdef int write(self, TermId term) except -1
    cdef int write_body(self, TermId quantifier) except -1
    cdef int write_variable(self, TermId variable) except -1
    cdef void write_integer(self, Integer value) noexcept

    cdef int finish(self) except -1
    cdef int begin(self, TermId term) except -1
    cdef int begin_in_full(self, TermId term) except -1
    cdef int begin_body(self, TermId quantifier) except -1
    cdef void write_name(self, TermId term) noexcept
    cdef void write_number(self, Rational value, bint is_real) noexcept

# To be called, before `prepare`, for each time that the term will be written.
cdef inline void mention(TermWriter writer, TermId term) noexcept:
    writer.mentions[term] = min(writer.mentions[term] + 1, 2)
