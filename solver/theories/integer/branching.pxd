from farkas.solver.theories.integer.relaxation cimport Relaxation

cdef void branch_on_variable(Relaxation relaxation, long box) noexcept nogil
