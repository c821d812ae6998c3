cimport cython

from farkas.solver.formula.graph cimport Graph, NodeId, Ref
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.formula.objects cimport ObjectBuilder
from farkas.solver.formula.products cimport ProductBuilder
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Batch:
    cdef Graph graph
    cdef LinearBuilder linear
    cdef ObjectBuilder objects  # None if no formula has any
    cdef ProductBuilder products  # likewise
    cdef Budget budget
    cdef NodeId first  # older nodes may be encoded already, and are left as they are
    cdef vector[Ref] roots
    cdef vector[Ref] carried  # what the batch's terms stand for; substitutions apply here too
    cdef vector[int] uses  # by node - first, as of the last `count_uses`
    cdef vector[Ref] unsplit
    cdef vector[unsigned char] seen

    cdef void start(self) noexcept nogil
    cdef void split_conjunctions(self) noexcept nogil
    cdef void count_uses(self) noexcept nogil
    cdef void add_fact(self, Ref fact) noexcept nogil
    cdef void note_conjunct(self, Ref fact, int position) noexcept nogil

cdef inline bint is_new(Batch batch, Ref ref) noexcept nogil:
    return ref >> 1 >= batch.first

cdef inline int index_of(Batch batch, Ref ref) noexcept nogil:
    return (ref >> 1) - batch.first

cdef inline int node_count(Batch batch) noexcept nogil:
    return batch.graph.nodes.size() - batch.first

# Whether a node had exactly one use at the last `count_uses`.
cdef inline bint is_private(Batch batch, Ref ref) noexcept nogil:
    return 0 <= index_of(batch, ref) < batch.uses.size() and batch.uses[index_of(batch, ref)] == 1
