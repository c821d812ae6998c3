from farkas.solver.formula.model cimport Model
from farkas.solver.solver cimport Solver


cdef class DelegatingSolver(Solver):
    # If workers gave the last answer, one of these is what they sent.
    cdef object worker_model
    cdef object worker_core

    cdef void forget_workers(self)
    cdef Model found_model(self)
