from farkas.solver.theories.forms cimport Column, Monomial
from farkas.solver.theories.projection.inequalities cimport InequalityId
from farkas.solver.theories.projection.system cimport System

# The bounds on one side of a variable.
cdef struct Tally:
    long count
    long bits  # of the largest coefficient

cdef struct Candidate:
    Column variable
    long growth  # how many more inequalities there are once it is eliminated, at most
    long inexactness  # 0 if its real shadow is exact; grows with the coefficients

cdef Candidate choose_variable(System system) noexcept nogil
cdef int choose_equality(System system) noexcept nogil
cdef int choose_range(System system) noexcept nogil
cdef Monomial smallest_monomial(System system, InequalityId inequality) noexcept nogil
