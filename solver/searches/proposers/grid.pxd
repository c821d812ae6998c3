cimport cython

from farkas.solver.sat.engine cimport Engine, Verdict
from farkas.solver.sat.literal cimport Literal
from farkas.solver.searches.proposers.order_encoding cimport OrderEncoding, Unary
from farkas.solver.searches.proposers.whole_problem cimport WholeProblem
from farkas.solver.support.containers cimport vector
from farkas.solver.support.random cimport RandomState

@cython.final
cdef class Grid:
    cdef WholeProblem problem
    cdef Engine engine  # its first variables are the problem's
    cdef OrderEncoding encoding
    cdef vector[Unary] numbers  # by column
    cdef vector[bint] is_defined  # by literal
    cdef vector[Unary] terms
    cdef int encoded  # clauses of the problem

    cdef void shuffle(self, RandomState* random) noexcept
    cdef Verdict solve(self) noexcept nogil
    cdef void define(self, Literal literal) noexcept nogil
