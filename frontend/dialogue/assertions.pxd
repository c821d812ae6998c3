cimport cython

from farkas.parser.reader cimport Mark, Reader
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport TermId

# Levels that were pushed by one command. All but the innermost are empty, so the solver has one scope for them.
cdef struct Scope:
    long levels
    Mark mark
    int formula_count
    int named_count
    int definition_count

@cython.final
cdef class AssertionStack:
    cdef Reader reader
    cdef object solver
    cdef vector[Scope] scopes
    cdef object depth  # all the levels, which may not fit a word
    cdef vector[TermId] formulas
    cdef list definitions  # the formulas of recursive definitions, which last as long as their names
    cdef list named  # the name and formula of those that cores may list
    cdef list groups  # for interpolation: a group's name, and the position of a formula in it
    cdef list texts  # of the formulas, if they are kept

    cdef add(self, TermId formula, str name, str text)
    cdef define(self, list[TermId] formulas)
    cdef push(self, long levels)
    cdef pop(self, long levels, bint keeps_declarations)
    cdef clear(self, object solver)
    cdef list objectives(self)
    cdef list assertions(self)
