from farkas.solver.formula.journal cimport EntryId
cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.preprocess.rewriter cimport Rewriter
from farkas.solver.preprocess.switches cimport Switches
from farkas.solver.support.containers cimport vector

cdef enum:
    SIGNATURE_WORDS = 8

# A set of constants, by their hashes: it may seem to hold one that it does not.
cdef struct Signature:
    unsigned long words[SIGNATURE_WORDS]

@cython.final
cdef class Lifting(Rewriter):
    cdef vector[int] slots  # by index in the batch: a place in `signatures`, or -1
    cdef vector[Signature] signatures
    cdef Switches switches
    cdef vector[Ref] misses
    cdef vector[EntryId] live_arms
    cdef int node_limit

    cdef void run(self) noexcept nogil
    cdef bint sign_selections(self) noexcept nogil
    cdef Signature signature_of(self, Ref term) noexcept nogil
    cdef void note_private(self) noexcept nogil
    cdef Ref some_arm(self, Ref equation, Ref nest) noexcept nogil
    cdef Ref with_branch(self, Ref atom, Ref branch) noexcept nogil
