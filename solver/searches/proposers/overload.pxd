cimport cython

from farkas.solver.searches.proposers.precedences cimport Precedences
from farkas.solver.searches.proposers.shop cimport Shop
from farkas.solver.searches.search cimport Search

@cython.final
cdef class Overload(Search):
    pass

cdef bint is_overloaded(Precedences problem, Shop shop)
