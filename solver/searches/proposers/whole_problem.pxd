cimport cython

from farkas.solver.sat.literal cimport Literal, is_negated, variable_of
from farkas.solver.searches.gdpll.snapshot cimport Snapshot
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column

cdef struct Term:
    Column column
    long coefficient

@cython.final
cdef class WholeProblem:
    cdef Snapshot snapshot
    cdef bint fits  # no sum is too heavy to encode
    cdef vector[vector[Literal]] clauses
    cdef vector[vector[Term]] sums  # by column
    cdef vector[long] limits  # by atom: it holds just if its sum is at most this
    cdef vector[int] uses  # by column: the sums that it is in
    cdef double mean_uses
    cdef vector[bint] is_unit  # by literal

    cdef void take_clause(self, int index) noexcept
    cdef bint is_ladder(self, Literal first, Literal second) noexcept
    cdef void take_atom(self, Literal literal) noexcept
    cdef bint is_hub(self, Column column) noexcept

# A literal says that `sign_of` times its sum is at most `limit_of`.
cdef inline int sign_of(Literal literal) noexcept nogil:
    return -1 if is_negated(literal) else 1

cdef inline long limit_of(WholeProblem problem, Literal literal) noexcept nogil:
    cdef long limit = problem.limits[variable_of(literal)]
    return -limit - 1 if is_negated(literal) else limit
