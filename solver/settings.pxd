cimport cython

# One attribute for each row of SETTINGS in settings.py.
@cython.final
cdef class Settings:
    cdef public long random_seed
    cdef public bint eliminate_variables, lift_ite, difference_logic, theory_propagation
    cdef public bint gcd_test, patching, cube_test, gomory_cuts, tighten_bounds, diophantine, proof_branching, lattice
    cdef public bint pseudo_boolean, unconstrained, small_boxes, bound_analysis, ite_offsets, case_tables
