cimport cython

from farkas.solver.sat.clauses cimport Clause, Clauses
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.sat.theory cimport Theories

cdef enum Mark:
    UNSEEN
    SEEN  # resolved on, or in the learned clause
    REDUNDANT
    NEEDED

@cython.final
cdef class Analysis:
    cdef Trail trail
    cdef Clauses clauses
    cdef Theories theories
    cdef vector[Literal] learned  # the asserting literal, then one of the highest level among the rest
    cdef int glue
    cdef vector[Variable] involved  # the variables that took part
    cdef vector[Literal] resolved  # the true literals resolved on, in order, then the implication point
    cdef vector[unsigned char] marks
    cdef vector[Variable] probed
    cdef vector[Literal] antecedents  # a stack of false literals
    cdef vector[Literal] frontier  # false literals whose reasons are next
    cdef vector[long] level_stamps
    cdef long stamp

    cdef int analyze(self, vector[Literal]* conflict) noexcept nogil
    cdef void involve_reasons(self, long depth) noexcept nogil
    cdef void failed_assumptions(self, Literal assumption, vector[Literal]* failed) noexcept nogil
    cdef void push_antecedents(self, Literal literal) noexcept nogil
    cdef void refresh(self, Clause* clause) noexcept nogil
    cdef void minimize(self) noexcept nogil
    cdef bint follows(self, Literal literal, int depth) noexcept nogil
    cdef int stamp_levels(self, Literal* literals, int size) noexcept nogil
