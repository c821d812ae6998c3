cimport cython

from farkas.solver.encode.encoder cimport Encoder, Route
from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.journal cimport EntryId
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column, Monomial


# A selection equals `value` wherever `condition` holds.
cdef struct Case:
    Ref condition
    Ref value
    EntryId claim  # of that, if there is a journal

@cython.final
cdef class ArithmeticRoute(Route):
    cdef Graph graph
    cdef LinearBuilder linear
    cdef Arithmetic theory
    cdef vector[Ref] divisions_by_zero
    cdef vector[Case] cases
    cdef vector[Monomial] monomials
    cdef bint lists_equations  # for another route, which clears them
    cdef vector[Ref] equations

    cdef Column column(self, Encoder encoder, Ref leaf) noexcept nogil

    cdef void collect_monomials(self, Encoder encoder, Ref form) noexcept nogil
    cdef Literal bound(self, Encoder encoder, Ref atom, bint is_strict) noexcept nogil
    cdef void define_selection(self, Encoder encoder, Ref leaf) noexcept nogil
    cdef void require_range(self, Encoder encoder, Ref leaf) noexcept nogil
    cdef void define_division_by_zero(self, Encoder encoder, Ref leaf) noexcept nogil

cdef Case branch_of(Graph graph, Ref nest, Case case, int branch) noexcept nogil
