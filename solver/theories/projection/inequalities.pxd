cimport cython

from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport Hash
from farkas.solver.theories.forms cimport Column, Monomial

ctypedef int InequalityId

cdef enum:
    NO_PARENT = -1

# sum <= constant, or sum < constant. The coefficients are coprime, and sorted by variable.
cdef struct Inequality:
    int first  # in `monomials`
    int size
    Rational constant
    bint is_strict
    bint was_rounded
    Hash hash  # of the sum, up to its sign
    InequalityId first_parent
    InequalityId second_parent

@cython.final
cdef class Inequalities(NumberOwner):
    cdef bint is_integer
    cdef vector[Inequality] entries
    cdef vector[Monomial] monomials
    cdef vector[Monomial] sum  # of the next inequality
    cdef vector[bint] is_traced
    cdef vector[InequalityId] traced

    cdef InequalityId add(
        self, Rational constant, bint is_strict, InequalityId first_parent, InequalityId second_parent
    ) noexcept nogil
    cdef InequalityId opposite(self, InequalityId original) noexcept nogil
    cdef void copy_sum(self, InequalityId original) noexcept nogil
    cdef InequalityId combine(self, InequalityId lower, InequalityId upper, Column variable, bint is_dark) noexcept nogil
    cdef Integer coefficient(self, InequalityId inequality, Column variable) noexcept nogil
    cdef int alignment(self, InequalityId first, InequalityId second) noexcept nogil
    cdef bint trace(self, vector[InequalityId]* core, InequalityId first_derived) noexcept nogil
    cdef void visit(self, InequalityId inequality) noexcept nogil
    cdef void truncate(self, int size) noexcept nogil

cdef inline Monomial* sum_of(Inequalities inequalities, InequalityId inequality) noexcept nogil:
    return inequalities.monomials.data() + inequalities.entries[inequality].first
