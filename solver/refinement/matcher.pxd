cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.refinement.index cimport TermIndex
from farkas.solver.refinement.matches cimport Matches
from farkas.solver.refinement.scheme cimport Universal
from farkas.solver.refinement.trigger cimport Trigger
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.equality.egraph cimport Member

@cython.final
cdef class Matcher:
    cdef TermIndex index
    cdef Matches matches
    cdef LinearBuilder linear
    cdef Universal universal
    cdef Trigger trigger
    cdef int cost  # in generations
    cdef int last_generation
    cdef long fuel
    cdef int room  # for more matches
    cdef vector[Member] registers
    cdef vector[Ref] values

    cdef void run(self, Universal universal, Trigger trigger, int cost, int room) noexcept
    cdef void continue_from(self, int position, int generation) noexcept
    cdef void choose(self, int position, int generation) noexcept
    cdef void offer(self, int generation) noexcept
