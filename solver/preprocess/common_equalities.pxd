cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.support.containers cimport vector

# An object, its block in the partition that all disjuncts so far imply, and its class in the latest one.
cdef struct Candidate:
    Ref block
    Ref leader
    Ref object

@cython.final
cdef class CommonEqualities:
    cdef Batch batch
    cdef Graph graph
    cdef vector[Ref] leaders  # by node: a union-find forest; NO_REF between disjuncts
    cdef vector[Ref] joined
    cdef vector[Candidate] candidates

    cdef int run(self) noexcept nogil
    cdef void cite(self, Ref disjunction) noexcept nogil
    cdef void intersect(self, Ref disjunction) noexcept nogil
    cdef void join_equalities(self, Ref disjunct) noexcept nogil
    cdef void join(self, Ref formula) noexcept nogil
    cdef Ref leader(self, Ref object) noexcept nogil
    cdef void refine(self) noexcept nogil

cdef inline bint by_blocks(const Candidate& first, const Candidate& second) noexcept nogil:
    if first.block != second.block:
        return first.block < second.block
    return first.leader < second.leader if first.leader != second.leader else first.object < second.object
