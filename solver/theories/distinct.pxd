cimport cython

from farkas.solver.encode.encoder cimport Encoder, Route
from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.journal cimport Citation
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.numbers cimport rational as Q
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.theory cimport Theory
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.arithmetic_route cimport ArithmeticRoute


cdef struct Distinction:
    Ref formula
    Literal guard
    Citation grounds  # for: the guard implies the formula

cdef struct Valued:
    Rational value
    Ref term

cdef struct Collision:
    Distinction distinction
    Ref first, second

@cython.final
cdef class LazyPairs(Theory):
    cdef Encoder encoder
    cdef Graph graph
    cdef LinearBuilder linear
    cdef Arithmetic arithmetic
    cdef vector[Distinction] distinctions
    cdef vector[int] scopes
    cdef vector[Valued] values
    cdef vector[Collision] collisions
    cdef int spreads  # since the last splits
    cdef long splits

    cdef void find_collisions(self, Distinction distinction) noexcept nogil
    cdef bint spread(self) noexcept nogil
    cdef bint nudge(self, Ref term) noexcept nogil
    cdef void split(self, Collision collision) noexcept nogil

@cython.final
cdef class DistinctRoute(Route):
    cdef ArithmeticRoute arithmetic
    cdef LazyPairs pairs

cdef Ref require_repetition(Encoder encoder, Ref distinct, Literal guard) noexcept nogil

cdef inline bint by_value(Valued first, Valued second) noexcept nogil:
    cdef int order = Q.compare(first.value, second.value)
    return order < 0 or (order == 0 and first.term < second.term)
