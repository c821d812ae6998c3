cimport cython

from farkas.solver.cubes.glossary cimport Glossary
from farkas.solver.proof.steps cimport TermLiteral
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column

@cython.final
cdef class Lookahead:
    cdef Glossary glossary
    cdef Engine engine
    cdef Trail trail
    cdef Arithmetic theory
    cdef vector[double] weights  # by variable

    cdef TermLiteral best_split(self) except -2

    cdef bint enter_cube(self) noexcept
    cdef list[Literal] candidates(self)
    cdef void weigh(self) noexcept
    cdef list[Literal] heavy_atoms(self)
    cdef list[Literal] range_splits(self)
    cdef Literal middle_of(self, Column column) noexcept
    cdef double reach(self, Literal literal) noexcept
