cimport cython

from solver.preprocess.rewriter cimport Rewriter

@cython.final
cdef class Offsets(Rewriter):
    cdef void run(self) noexcept nogil
