cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.formula.normalizer cimport Normalizer
from farkas.solver.preprocess.offsets cimport Offsets
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal
from farkas.solver.settings cimport PassSettings
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Conjectures(Offsets):
    cdef TermStore terms
    cdef PassSettings settings
    cdef Normalizer normalizer
    cdef vector[TermId] sources  # by Ref: a term that means the same, or NO_TERM
    cdef vector[TermId] goals  # formulas, each of which may need those before it
    cdef vector[vector[TermId]] cases  # by goal: the conditions whose values settle it

    cdef void propose(self, list[TermId] facts)
    cdef void replace_tabled(self) noexcept nogil
    cdef void round_atom(self, Ref atom) noexcept nogil
    cdef bint equate(self, Ref leaf, Ref value, Ref cases) noexcept nogil
    cdef void add_goal(self, TermId smaller, TermId larger, Ref cases) noexcept nogil
    cdef TermId term_for(self, Ref ref) noexcept nogil
    cdef TermId sum_for(self, Ref sum) noexcept nogil

cdef void prove_by_cases(Engine engine, Literal goal, vector[Literal]* cases) noexcept nogil
