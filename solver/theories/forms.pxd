cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex

ctypedef int Column  # an arithmetic variable, or the slack that stands for a linear form

cdef enum:
    NO_COLUMN = -1

cdef struct Monomial:
    Column column
    Integer coefficient

cdef struct Definition:
    int first  # in `monomials`
    int size  # 0 for a variable
    bint is_integer

@cython.final
cdef class Forms(NumberOwner):
    cdef vector[Definition] definitions  # by column
    cdef vector[Monomial] monomials
    cdef HashIndex index

    cdef Column variable(self, bint is_integer) noexcept nogil
    cdef Column form(self, vector[Monomial]* monomials, Integer* divisor) noexcept nogil
    cdef void truncate(self, int columns) noexcept nogil

cdef inline bint is_slack(Forms forms, Column column) noexcept nogil:
    return forms.definitions[column].size > 0

cdef inline bint is_integer(Forms forms, Column column) noexcept nogil:
    return forms.definitions[column].is_integer

cdef inline int size_of(Forms forms, Column column) noexcept nogil:
    return forms.definitions[column].size

cdef inline Monomial monomial_of(Forms forms, Column column, int position) noexcept nogil:
    return forms.monomials[forms.definitions[column].first + position]

cdef inline bint by_column(Monomial first, Monomial second) noexcept nogil:
    return first.column < second.column
