cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.proof.names cimport Names
from farkas.solver.proof.spelling cimport Speller
from farkas.solver.proof.steps cimport TermLiteral
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.forms cimport Column, Forms


@cython.final
cdef class Wording:
    cdef Names names
    cdef Arithmetic theory
    cdef Speller speller
    cdef vector[TermLiteral] words  # by variable of the engine, or UNNAMED
    cdef vector[Ref] formulas  # likewise: the node that it is the code of, or NO_REF
    cdef vector[Ref] leaves  # by column, likewise
    cdef object members  # if there is a hub

    cdef TermLiteral literal(self, Literal literal) except -1
    cdef TermId unknown(self, Column column) except -1
    cdef TermId sum(self, Accumulator sum) except -1
    cdef TermId form(self, Forms forms, Column column, vector[Column]* columns) except -1
