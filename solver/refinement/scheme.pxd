cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId, TermStore

@cython.final
cdef class Scheme:
    cdef TermStore terms
    cdef vector[TermId] variables  # those of the quantifiers around it, and then its own
    cdef int outer  # how many are not its own
    cdef TermId body
    cdef bint is_existential
    cdef str counter
    cdef int weight
    cdef list patterns  # as written
    cdef bint is_guided  # by those, and so never instantiated blindly
    cdef list triggers  # None until they are needed
    cdef list grounds  # the terms in the triggers that have none of its own variables

    cdef void prepare_triggers(self)

@cython.final
cdef class Universal:
    cdef Scheme scheme
    cdef int number
    cdef Ref formula
    cdef Literal guard
    cdef vector[Ref] grounds
    cdef bint is_seeded
