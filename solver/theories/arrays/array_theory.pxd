cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Signature, Sort
from farkas.solver.theories.arrays.weak cimport Read, WeakGraph
from farkas.solver.theories.equality.egraph cimport Member
from farkas.solver.theories.equality.extension cimport Extension

# The reads from `first` to before `end`.
cdef struct Span:
    int first
    int end

@cython.final
cdef class ArrayTheory(Extension):
    cdef Signature signature
    cdef WeakGraph graph
    cdef vector[bint] is_extended  # by atom: if it is false, a witness tells its arrays apart
    cdef vector[int] extended  # those atoms, oldest first
    cdef vector[int] scope_extensions
    cdef vector[bint] is_observed  # by root
    cdef vector[long] observed  # the kinship of each such class in the high half, a member in the low
    cdef vector[Member] indices
    cdef long read_lemmas, extensions, steps

    cdef void check_reads(self) noexcept nogil
    cdef void check_group(self, Span reads, Span constants) noexcept nogil
    cdef void check_constants(self, Span constants, int indices) noexcept nogil
    cdef void spread_reads(self, Span reads, Member index) noexcept nogil
    cdef void learn_agreement(self, Read near, Read far, Member index) noexcept nogil
    cdef void cite_axiom_for(self, Read read, Member index) noexcept nogil
    cdef void cite_read(self, Member array, Member index) noexcept nogil
    cdef int path_length(self, Read near, Read far) noexcept nogil
    cdef Member step_back(self, Member array, bint is_near_end) noexcept nogil
    cdef void read_everywhere(self, Member array, Sort index, int size) noexcept nogil
    cdef Member read(self, Member array, Member index) noexcept nogil
    cdef void check_inequations(self) noexcept nogil
    cdef void check_observed(self) noexcept nogil
    cdef void observe(self, Member member) noexcept nogil
    cdef bint is_markable(self, Member array) noexcept nogil
    cdef int kinship(self, Member array) noexcept nogil
    cdef void mark(self, Member array) noexcept nogil
