cimport cython

from farkas.solver.formula.graph cimport Graph, NodeId, Ref, node_of
from farkas.solver.formula.journal cimport EntryId, Note
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector


cdef enum:
    NO_LEMMA = -1

cdef struct Lemma:
    NodeId owner  # the formula is relevant wherever this is, and the guard true
    Literal guard
    Ref formula
    EntryId grounds  # if there is a journal
    int older  # with the same owner

@cython.final
cdef class Lemmas:
    cdef Graph graph
    cdef vector[Lemma] entries
    cdef vector[int] newest  # by owner
    cdef vector[int] generations  # by node: the length of the chain of instances that brought it
    cdef int encoded  # how many entries

    cdef void add(self, Ref owner, Literal guard, Ref formula, EntryId grounds) noexcept
    cdef void add_axiom(self, Ref owner, Ref formula, Note note, Ref first, Ref second) noexcept
    cdef void date_new_nodes(self, int generation) noexcept
    cdef void forget(self, int kept) noexcept

cdef inline int newest_lemma(Lemmas lemmas, Ref owner) noexcept:
    return lemmas.newest[node_of(owner)] if node_of(owner) < lemmas.newest.size() else NO_LEMMA
