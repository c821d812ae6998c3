from farkas.solver.formula.graph cimport Graph, NodeId, Ref
from farkas.solver.formula.journal cimport EntryId, Journal
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.support.containers cimport vector


cdef struct Visit:
    Ref ref
    int next_operand

cdef class Rewriter:
    cdef Batch batch
    cdef Graph graph
    cdef LinearBuilder linear
    cdef vector[Ref] images  # by index in the batch
    cdef vector[Ref] replacements  # likewise: what a node is to be replaced by, or NO_REF
    cdef Journal journal  # or None
    cdef vector[EntryId] links  # likewise, with a journal: to its image, or on the way there
    cdef bint spells_images  # a proof does not call a new image by the name of its node
    cdef vector[Visit] path
    cdef vector[Ref] operands

    cdef void reset(self) noexcept nogil
    cdef void rewrite_all(self, vector[Ref]* refs) noexcept nogil
    cdef Ref rewrite(self, Ref root) noexcept nogil
    cdef Ref image_of(self, Ref ref) noexcept nogil
    cdef void set_replacement(self, Ref ref, Ref replacement, NodeId first_new) noexcept nogil
    cdef void cover_new_nodes(self) noexcept nogil
    cdef void break_cycle(self) noexcept nogil
    cdef Ref rebuild(self, Ref ref) noexcept nogil
    cdef Ref transform_with_link(self, Ref ref) noexcept nogil
    cdef EntryId link_of(self, Ref ref) noexcept nogil
    cdef void note_rewritten(self, vector[Ref]* refs, int position, Ref original) noexcept nogil

    # For passes to override.
    cdef Ref replacement_for(self, Ref ref) noexcept nogil
    cdef Ref transform(self, Ref original, Ref rebuilt) noexcept nogil
    cdef bint accepts(self, Ref variable, Ref image) noexcept nogil
