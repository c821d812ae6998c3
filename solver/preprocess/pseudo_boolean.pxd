cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.preprocess.rewriter cimport Rewriter
from farkas.solver.support.containers cimport vector

cdef struct Weighted:
    long weight
    Ref condition
    Ref leaf

# The formula for "the terms from some position on sum to at most k", which is the same for low <= k <= high.
cdef struct Interval:
    long low
    long high
    Ref formula

cdef struct Goal:
    int position
    long capacity

@cython.final
cdef class PseudoBoolean(Rewriter):
    cdef vector[Weighted] terms  # heaviest first
    cdef long capacity  # for their sum
    cdef vector[long] values
    cdef vector[Ref] nest
    cdef vector[vector[Interval]] levels  # by position, in ascending order
    cdef vector[Goal] goals
    cdef long nodes_left

    cdef void run(self) noexcept nogil
    cdef bint load(self, Ref atom) noexcept nogil
    cdef bint is_clause(self, long capacity) noexcept nogil
    cdef bint add_leaf(self, Ref leaf, long coefficient) noexcept nogil
    cdef Ref at_most(self, long capacity) noexcept nogil
    cdef Ref diagram(self, long capacity) noexcept nogil
    cdef int find(self, Goal goal) noexcept nogil

cdef inline bint heavier(Weighted first, Weighted second) noexcept nogil:
    return first.weight > second.weight or (first.weight == second.weight and first.condition < second.condition)
