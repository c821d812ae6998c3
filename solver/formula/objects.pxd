cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Function, FunctionKind, Signature, Sort

@cython.final
cdef class ObjectBuilder:
    cdef Graph graph
    cdef Signature signature
    cdef int most_paired  # a distinct of more objects is one node
    cdef vector[Ref] fields

    cdef Ref variable(self, Sort sort) noexcept nogil
    cdef Ref apply(self, Function function, Ref* operands) noexcept nogil
    cdef Ref same(self, Ref first, Ref second) noexcept nogil
    cdef Ref different(self, Ref* operands, int count) noexcept nogil
    cdef Ref pick(self, Ref condition, Ref then, Ref otherwise) noexcept nogil
    cdef Sort sort_of(self, Ref object) noexcept nogil

    cdef Ref application(self, Function function, Ref* operands) noexcept nogil
    cdef Ref read(self, Function select, Ref array, Ref index) noexcept nogil
    cdef Ref test(self, Function constructor, Ref object) noexcept nogil
    cdef bint applies(self, Ref object, FunctionKind kind) noexcept nogil
    cdef bint surely_differ(self, Ref first, Ref second) noexcept nogil
