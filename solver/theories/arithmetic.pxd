from farkas.solver.numbers cimport delta as D, rational as Q
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal, Variable, is_negated, variable_of
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column, Forms, Monomial, is_integer
from farkas.solver.sat.theory cimport Theory

# column <= constant, or column < constant. Atoms on integer columns are never strict.
cdef struct Atom:
    Column column
    unsigned char is_strict
    unsigned char is_input  # as opposed to a branch or a cut
    Rational constant

cdef struct ArithmeticScope:
    int columns
    int variables

cdef class Arithmetic(Theory):
    cdef Forms forms
    cdef vector[Atom] atoms  # by Boolean variable
    cdef vector[vector[Variable]] ladders  # by column: its atoms, from the tightest to the loosest
    cdef vector[ArithmeticScope] scopes
    cdef vector[Literal] explanations  # for each propagated literal: a count, then its antecedents
    cdef vector[int] explanation_starts  # by Boolean variable
    cdef vector[Literal] explained

    cdef Literal at_most(self, Column column, Rational constant, bint is_strict) noexcept nogil
    cdef Literal sum_at_most(self, vector[Monomial]* sum, Rational constant, bint is_strict) noexcept nogil
    cdef void mark_input(self, Literal literal) noexcept nogil
    cdef int rung(self, Column column, Rational constant, int delta) noexcept nogil
    cdef void imply(self, Literal literal, vector[Literal]* antecedents) noexcept nogil
    cdef void drop_stale_explanations(self) noexcept nogil

    cdef void on_new_atom(self, Variable variable) noexcept nogil
    cdef bint nudge(self, Column variable, int reach) noexcept nogil
    cdef void fix_model(self) noexcept nogil
    cdef Rational model_value(self, Column variable) noexcept nogil

# What a literal says about its column: an upper bound, or a lower one if it is negated.
cdef inline DeltaRational bound_of(Arithmetic theory, Literal literal) noexcept nogil:
    cdef Atom* atom = &theory.atoms[variable_of(literal)]
    if not is_negated(literal):
        return D.make(atom.constant, Q.of(-1 if atom.is_strict else 0))
    if is_integer(theory.forms, atom.column):
        return D.exactly(Q.add(atom.constant, Q.of(1)))
    return D.make(atom.constant, Q.of(1 - atom.is_strict))
