cimport cython

from farkas.solver.searches.bdd.buckets cimport Buckets
from farkas.solver.searches.bdd.diagrams cimport Rank
from farkas.solver.searches.bdd.skeleton cimport Skeleton
from farkas.solver.sat.engine cimport Verdict
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Trail
from farkas.solver.searches.search cimport Search
from farkas.solver.support.containers cimport vector

@cython.final
cdef class BddSearch(Search):
    cdef Trail trail
    cdef Buckets buckets  # of the check under way
    cdef vector[Variable] order  # by rank
    cdef vector[Rank] ranks  # by variable; NO_RANK if it had a value from the start
    cdef vector[Literal] clause, ranked_clause, unexplained
    cdef vector[bint] is_seen  # by variable
    cdef vector[Variable] seen
    cdef long paths

    cdef bint settle_facts(self) noexcept nogil
    cdef void load(self, Skeleton skeleton) noexcept nogil
    cdef Verdict walk(self) noexcept nogil
    cdef bint consult_theory(self) noexcept nogil
    cdef bint step(self) noexcept nogil
    cdef bint allows(self, Rank rank, bint value) noexcept nogil
    cdef void exclude_path(self, Literal implied) noexcept nogil
    cdef void take_lemmas(self) noexcept nogil
    cdef void rank_new_atoms(self) noexcept nogil
    cdef void conjoin(self, Literal* literals, int size) noexcept nogil
    cdef void retreat(self) noexcept nogil
    cdef void blame_assumptions(self) noexcept nogil
    cdef void report(self)
