from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.theories.projection.system cimport System

# Strict ends are a δ inside.
cdef struct Interval:
    bint has_lower
    bint has_upper
    DeltaRational lower
    DeltaRational upper

cdef bint extend_solution(System system, int kept) noexcept nogil
