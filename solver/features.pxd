cimport cython

from solver.formula.graph cimport Graph, Ref
from solver.numbers.rational cimport Rational
from solver.support.containers cimport vector

@cython.final
cdef class Features:
    cdef bint only_differences  # every atom, and every branch of a selection, is x - y against a constant
    cdef bint has_integers, has_reals
    cdef object denominator  # common to all those constants
    cdef int variables  # in the last batch
    cdef int atoms  # since the last search
    cdef vector[bint] is_seen  # by node
    cdef vector[Ref] seen
    cdef vector[Ref] unseen

    cdef void measure(self, Graph graph, vector[Ref]* roots)
    cdef void forget(self, int kept) noexcept
    cdef void note(self, Graph graph, Ref ref)
    cdef void note_constant(self, Rational constant)
