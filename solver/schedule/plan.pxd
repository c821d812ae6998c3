cimport cython

from farkas.solver.pipeline.features cimport Features
from farkas.solver.settings cimport Settings
from farkas.solver.support.containers cimport vector

# The searches that may share a check.
cdef enum Lane:
    MAIN  # CDCL(T), or what --engine asks for
    RIVAL  # the same, with propagation, or after the other passes
    NARROW  # generalized DPLL, if the formula turns out to have low tree width
    LOCAL  # local search, for a counting problem
    PROPOSER  # a search that can only find a model
    RETRY  # CDCL(T) from scratch at each turn, with another seed
    LANES

cdef struct Turn:
    Lane lane
    long work  # in ticks
    double growth  # from one round to the next; 0 for a turn that comes only once

@cython.final
cdef class Plan:
    cdef vector[Turn] turns

cdef Plan plan_for(Settings settings, Features features, bint allows_rival)
cdef Plan lone_plan()
cdef bint wants_rival(Features features) noexcept
