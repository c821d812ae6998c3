cimport cython

from farkas.solver.support.containers cimport vector

cdef enum:
    END_OF_INPUT = -1

@cython.final
cdef class Cnf:
    cdef vector[int] literals  # the clauses in order, exactly as written, each ended by 0
    cdef readonly int clauses
    cdef readonly int highest_variable  # of those in the clauses
    cdef readonly int variables  # that, or the header's count if it is larger
    cdef readonly list warnings

@cython.final
cdef class DimacsReader:
    cdef object read  # returns the next bytes of the input, and none at its end
    cdef bytes chunk
    cdef const unsigned char* unread
    cdef const unsigned char* end
    cdef int byte  # the one at `line` and `column`, or END_OF_INPUT
    cdef long line, column

    # The latest word.
    cdef vector[char] word
    cdef long word_line, word_column

    cdef Cnf cnf
    cdef long declared_variables, declared_clauses  # -1 without a header

    cpdef Cnf parse(self)

    cdef int read_header(self) except -1
    cdef long read_count(self, str what) except -1
    cdef int read_literal(self) except -1
    cdef int read_trailer(self) except -1
    cdef long number(self) noexcept
    cdef inline int read_word(self) except -1
    cdef bint skip_to_word(self) except -1
    cdef bint skip_blanks(self) except -1
    cdef inline int advance(self) except -1
    cdef int refill(self) except -1
