cimport cython

from farkas.solver.searches.bdd.diagrams cimport Diagram, Diagrams, Rank
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Buckets:
    cdef Diagrams diagrams
    cdef bint is_refuted
    # By rank:
    cdef vector[Diagram] contents
    cdef vector[signed char] forced  # 1 or -1 if the bucket is just that value of its variable
    cdef vector[int] forced_seen  # `forced_count` when the bucket was last restricted
    cdef vector[vector[Rank]] sources  # the buckets that it drew on
    cdef vector[bint] is_pending

    cdef int forced_count
    cdef vector[Rank] pending  # a heap of those that have yet to pass a change on
    cdef vector[Rank] changed  # in the last `close`, from the highest down
    cdef vector[Rank] used  # the sources of the diagram at hand; in the end, those of the refutation
    cdef long quantifications

    cdef Rank add_variable(self) noexcept nogil
    cdef void add_clause(self, vector[Literal]* literals) noexcept nogil
    cdef void close(self) noexcept nogil
    cdef void find_culprits(self, vector[bint]* is_culprit) noexcept nogil

    cdef void conjoin(self, Diagram diagram) noexcept nogil
    cdef void update(self, Rank rank, Diagram diagram) noexcept nogil
    cdef void pass_on(self, Rank rank) noexcept nogil
