cimport cython

# Each row of SETTINGS in settings.py is an attribute of the records that need it.

@cython.final
cdef class PassSettings:
    cdef public bint eliminate_variables, lift_ite, case_tables, ite_offsets, bound_analysis, unconstrained
    cdef public bint pseudo_boolean, common_equalities, symmetry_breaking, clause_sums

@cython.final
cdef class EngineSettings:
    cdef public str decision, scoring, polarity
    cdef public long reason_depth, random_seed
    cdef public bint hyper_binary, vivify, eliminate_booleans, inprocessing_first

@cython.final
cdef class ArithmeticSettings:
    cdef public bint theory_propagation
    cdef public long random_seed

@cython.final
cdef class IntegerSettings:
    cdef public bint gcd_test, patching, cube_test, gomory_cuts, tighten_bounds, diophantine
    cdef public bint proof_branching, lattice, small_boxes

@cython.final
cdef class EqualitySettings:
    cdef public bint ackermann_lemmas, spread_model

@cython.final
cdef class QuantifierSettings:
    cdef public bint loose_instances

# What chooses the methods, and a record for each of them.
@cython.final
cdef class Settings:
    cdef public str engine, arithmetic
    cdef public bint produce_proofs, clauses_first, difference_logic
    cdef public bint lazy_distinct, finite_domains, propagation_first, local_search, retries
    cdef public bint grid_search, jump_search, tabu_search, proposers_first
    cdef public long polarity_pivots, random_seed
    cdef readonly PassSettings of_passes
    cdef readonly EngineSettings of_engine
    cdef readonly ArithmeticSettings of_arithmetic
    cdef readonly IntegerSettings of_integers
    cdef readonly EqualitySettings of_equality
    cdef readonly QuantifierSettings of_quantifiers

    cdef long revision  # counts the changes that no context survives

# To a method that not every formula suits.
cdef inline bint is_forced(Settings settings):
    return settings.engine not in ("auto", "cdcl") or settings.arithmetic != "auto"

cdef inline bint may_propagate(Settings settings):
    return settings.finite_domains and not (is_forced(settings) or settings.polarity_pivots)
