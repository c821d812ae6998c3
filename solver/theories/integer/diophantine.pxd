from solver.numbers.accumulator cimport Summand
from solver.numbers.rational cimport Rational
from solver.support.containers cimport vector
from solver.theories.integer.equations cimport Equations
from solver.theories.integer.relaxation cimport Relaxation

cdef bint use_equalities(Relaxation relaxation, Equations equations) noexcept nogil
cdef bint branch_on_vertex_proof(Relaxation relaxation, Equations equations) noexcept nogil
cdef void branch_on_combination(Relaxation relaxation, vector[Summand]* combination, Rational value) noexcept nogil
