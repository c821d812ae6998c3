cimport cython

from farkas.solver.searches.gdpll.narrow_order cimport NarrowOrder
from farkas.solver.searches.gdpll.search cimport GeneralizedDpll

@cython.final
cdef class NarrowSearch(GeneralizedDpll):
    cdef NarrowOrder order
    cdef bint has_integers
