cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.journal cimport EntryId
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.support.containers cimport vector


# The nest equals `value` exactly where `guard` holds.
cdef struct Arm:
    Ref value
    Ref guard
    EntryId claim  # of that, if there is a journal; a GUARD once the arm is merged

@cython.final
cdef class Switches:
    cdef Batch batch
    cdef Graph graph
    cdef vector[int] slots  # by index in the batch: a place in `flattened`, or -1
    cdef vector[vector[Arm]] flattened
    cdef vector[EntryId] grounds  # likewise, with a journal: for all of a nest's arms
    cdef Ref nest  # that is being flattened
    cdef vector[Arm] unopened
    cdef vector[Arm] leaves
    cdef vector[Ref] guards
    cdef vector[int] last_run  # by node: the last run of tests that it was in
    cdef int runs

    cdef vector[Arm]* arms_of(self, Ref nest) noexcept nogil
    cdef void open_chain(self, Arm chain) noexcept nogil
    cdef void add_arm(self, Arm chain, Ref last, Ref value, Ref guard) noexcept nogil

cdef inline bint by_value(Arm first, Arm second) noexcept nogil:
    return first.value < second.value
