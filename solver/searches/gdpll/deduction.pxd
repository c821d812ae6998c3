cimport cython

from farkas.solver.searches.gdpll.feasible cimport Premise
from farkas.solver.searches.gdpll.log cimport Log
from farkas.solver.searches.gdpll.structure cimport Structure
from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.literal cimport Literal
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Deduction:
    cdef Trail trail
    cdef Clauses clauses
    cdef Structure structure
    cdef Budget budget
    cdef Log log  # None unless a proof is wanted
    cdef vector[Literal] clause  # implied by the others, and false
    cdef vector[bint] is_member  # by Boolean variable
    cdef vector[Literal] lowers, next_lowers
    cdef vector[Literal] weakest  # by form and direction, while merging
    cdef long shadows, resolutions

    cdef void clear(self) noexcept nogil
    cdef void add(self, Literal literal) noexcept nogil
    cdef bint add_shadow(self, vector[Premise]* chain) noexcept nogil
    cdef void resolve(self, Literal implied) noexcept nogil
    cdef void settle(self) noexcept nogil
    cdef bint resolve_level(self, int level) noexcept nogil
    cdef void drop_redundant(self) noexcept nogil
    cdef int direction_of(self, Literal literal) noexcept nogil
    cdef bint implies(self, Literal first, Literal second) noexcept nogil
    cdef void bring_forward(self, int position) noexcept nogil
    cdef void trace_assumptions(self, Literal refuted) noexcept nogil
