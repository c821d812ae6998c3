cimport cython

from farkas.solver.numbers cimport integer as Z
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.projection.inequalities cimport InequalityId
from farkas.solver.theories.projection.projection_theory cimport ProjectionTheory

cdef enum Shadow:
    REAL
    DARK
    GREY

# An inexact projection under way: the shadow being searched, and the sizes to return to for the next.
cdef struct Projection:
    Shadow shadow
    Column variable
    int inequalities
    int removals
    int retired
    int variables
    int saved
    int splinters
    int reasons

# The equalities sum = constant - distance, for each distance from `next` to `last`.
cdef struct Splinters:
    InequalityId inequality
    Integer next
    Integer last

@cython.final
cdef class OmegaTheory(ProjectionTheory):
    cdef vector[Projection] projections
    # Three stacks, with a stretch for each projection.
    cdef vector[InequalityId] saved  # its system
    cdef vector[Splinters] splinters  # the cases that are left
    cdef vector[InequalityId] reasons  # what refuted the others
    cdef long exact_shadows, real_shadows, dark_shadows, grey_shadows, tried_splinters, reductions

    cdef void project(self) noexcept nogil
    cdef void eliminate_equality(self, int position) noexcept nogil
    cdef void open_projection(self, Column variable) noexcept nogil
    cdef void restore(self, Shadow shadow) noexcept nogil
    cdef void close_projection(self) noexcept nogil
    cdef void follow_refutation(self) noexcept nogil
    cdef void plan_grey_shadow(self) noexcept nogil
    cdef Integer list_splinters(self, int sign) noexcept nogil
    cdef void plan_range(self, int position) noexcept nogil
    cdef void try_splinter(self) noexcept nogil

cdef inline Integer symmetric_modulo(Integer a, Integer b) noexcept nogil:
    cdef Integer remainder = Z.modulo(a, b)
    return remainder if Z.less(Z.add(remainder, remainder), b) else Z.subtract(remainder, b)
