from farkas.solver.numbers.accumulator cimport Summand
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.integer.equations cimport Equations
from farkas.solver.theories.integer.relaxation cimport Relaxation

cdef bint use_equalities(Relaxation relaxation, Equations equations) noexcept nogil
cdef bint branch_on_vertex_proof(Relaxation relaxation, Equations equations) noexcept nogil
cdef void branch_on_combination(Relaxation relaxation, vector[Summand]* combination, Rational value) noexcept nogil
