cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.numbers cimport rational as Q
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.preprocess.ranges cimport Ranges
from farkas.solver.preprocess.rewriter cimport Rewriter
from farkas.solver.support.containers cimport vector

@cython.final
cdef class Domains(Rewriter):
    cdef Ranges ranges
    cdef vector[Rational] values
    cdef int proposed

    cdef bint cover_most_variables(self) noexcept nogil
    cdef void run(self) noexcept nogil
    cdef void propose_listed(self, Ref fact) noexcept nogil
    cdef void cite(self, Ref variable, Ref listing, Ref selection) noexcept nogil
    cdef void replace(self, Ref variable, Ref listing) noexcept nogil

cdef inline bint ascending(Rational first, Rational second) noexcept nogil:
    return Q.less(first, second)
