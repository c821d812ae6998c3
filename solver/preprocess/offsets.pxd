from farkas.solver.formula.graph cimport Ref
from farkas.solver.preprocess.rewriter cimport Rewriter

cdef class Offsets(Rewriter):
    cdef void run(self) noexcept nogil
    cdef Ref transform(self, Ref original, Ref rebuilt) noexcept nogil
