cimport cython

from farkas.solver.preprocess.batch cimport Batch
from farkas.solver.settings cimport PassSettings
from farkas.solver.support.statistics cimport Statistics

@cython.final
cdef class Passes:
    cdef Batch batch
    cdef PassSettings settings
    cdef Statistics statistics
    cdef bint prefers_clauses  # to arithmetic, for variables with few values
    cdef bint keeps_differences  # no pass may turn x - y into a longer sum
    cdef bint looks_at_domains
    cdef bint serves_simplex
    cdef int most_paired  # the disequations of more terms become one distinct
    cdef bint has_objects
    cdef bint may_lose_models  # as no later batch is expected
    cdef bint has_lost_models
    cdef bint suits_other_passes  # in some batch so far
    cdef bint has_made_distinct  # likewise

    cdef void run(self, bint are_facts)
    cdef void run_before_refinement(self, bint are_facts)
    cdef void use_facts(self)
    cdef void use_equalities(self)
    cdef void eliminate(self)
    cdef bint may_run(self, bint is_enabled)
