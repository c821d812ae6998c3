cimport cython

from farkas.solver.formula.graph cimport Graph, Ref, Shape
from farkas.solver.formula.journal cimport EntryId, Journal
from farkas.solver.numbers cimport delta as D, rational as Q
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.support.containers cimport vector


cdef struct Range:
    bint has[2]  # the lower end, the upper end
    DeltaRational end[2]

@cython.final
cdef class Ranges(NumberOwner):
    cdef Batch batch
    cdef Graph graph
    cdef vector[int] slots  # by index in the batch: a place in `known`, or -1
    cdef vector[Ref] variables
    cdef vector[Range] known
    cdef bint has_changed
    cdef Journal journal  # or None
    cdef vector[EntryId] claims  # with a journal: for both ends of each known range
    cdef EntryId grounds  # for the ends that are found now

    cdef void collect(self) noexcept nogil
    cdef Range of_leaf(self, Ref leaf) noexcept nogil
    cdef Range of_term(self, Ref term) noexcept nogil
    cdef Range allowed_by(self, Ref literal) noexcept nogil
    cdef void cite(self, Ref term, int side) noexcept nogil
    cdef void propagate(self, Ref fact) noexcept nogil
    cdef void narrow(self, Ref variable, int side, DeltaRational end, Ref fact) noexcept nogil
    cdef EntryId claim(self, Ref variable, int side, DeltaRational end, Ref fact) noexcept nogil
    cdef void use_disjunction(self, Ref fact) noexcept nogil

cdef inline bint is_beyond(const DeltaRational& value, int side, const DeltaRational& end) noexcept nogil:
    return D.less(end, value) if side else D.less(value, end)

# As the journal has it, the relation of a leaf to the real part of an end of its range.
cdef inline int relation_to(const DeltaRational& end, int side) noexcept nogil:
    return 2 * (Shape.AT_MOST if Q.is_zero(end.delta) == side else Shape.BELOW) + 1 - side
