cimport cython

from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport Hash, HashIndex, mix

ctypedef int Diagram  # the number of its root
ctypedef int Rank  # a variable's place in the order; the highest is nearest to the root

cdef enum:
    ZERO = 0
    ONE = 1
    NO_DIAGRAM = -1
    NO_RANK = -1  # that of ZERO and ONE

# AND and OR equal the terminal that decides them.
cdef enum Operation:
    AND = 0
    OR = 1
    RESTRICT

cdef struct Branching:
    Rank rank
    Diagram low
    Diagram high

cdef struct Computed:
    Operation operation
    Diagram first
    Diagram second
    Diagram result

# Operands to expand, or with a rank: operands whose two cofactors are done.
cdef struct Task:
    Diagram first
    Diagram second
    Rank rank

@cython.final
cdef class Diagrams:
    cdef Budget budget
    cdef vector[Branching] nodes  # children before their parents
    cdef HashIndex unique
    cdef vector[Computed] computed
    cdef vector[Task] tasks
    cdef vector[Diagram] results
    cdef int collect_at  # nodes
    cdef long steps, created, applications, restrictions, collections

    cdef Diagram node(self, Rank rank, Diagram low, Diagram high) noexcept nogil
    cdef Diagram apply(self, Operation operation, Diagram first, Diagram second) noexcept nogil
    cdef Diagram restrict(self, Diagram diagram, vector[signed char]* values, vector[Rank]* used) noexcept nogil
    cdef void collect(self, vector[Diagram]* roots) noexcept nogil

    cdef bint take_task(self, Task* task) noexcept nogil
    cdef void join(self, Operation operation, Task task) noexcept nogil
    cdef Diagram recall(self, Operation operation, Task task) noexcept nogil
    cdef void forget_computed(self, int size) noexcept nogil

cdef inline Rank rank_of(Diagrams diagrams, Diagram diagram) noexcept nogil:
    return diagrams.nodes[diagram].rank

# The restriction to one value of a variable that is not below the root.
cdef inline Diagram cofactor(Diagrams diagrams, Diagram diagram, Rank rank, bint value) noexcept nogil:
    if rank_of(diagrams, diagram) != rank:
        return diagram
    return diagrams.nodes[diagram].high if value else diagrams.nodes[diagram].low

cdef inline Hash hash_of(int first, int second, int third) noexcept nogil:
    return mix(mix(mix(0, first), second), third)

cdef inline Computed* entry_for(Diagrams diagrams, Operation operation, Task task) noexcept nogil:
    return &diagrams.computed[hash_of(operation, task.first, task.second) & (diagrams.computed.size() - 1)]
