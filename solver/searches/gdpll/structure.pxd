cimport cython

from farkas.solver.numbers cimport delta as D
from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.sat.literal cimport Literal, Variable, variable_of
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.theories.forms cimport Column, Forms, Monomial, NO_COLUMN

# form <= constant, or form < constant. A plain proposition has NO_COLUMN for its form and its leader.
cdef struct Constraint:
    Column form
    Column leader  # the variable that dominates it: the first of the form, and the last to be assigned
    bint is_strict
    bint is_listed  # in `led`
    Rational constant

cdef enum:
    BEFORE = -1
    AT = 0
    AFTER = 1
    NO_ANCHOR = 0x7FFFFFFF  # earlier than any variable

# A place on the line of a variable's values. A constraint holds to the left of its cut.
cdef struct Cut:
    int infinity  # -1, 1, or 0 if it is finite
    DeltaRational value
    int side
    Column anchor  # of the other variables of its constraint, the one assigned last

@cython.final
cdef class Structure(NumberOwner):
    cdef Trail trail
    cdef bint is_integral  # all values are whole, and shadows are dark
    cdef bint has_guessed  # some dark shadow was stronger than the real one
    cdef Forms forms
    cdef vector[Constraint] constraints  # by Boolean variable
    cdef HashIndex index  # of `constraints`
    cdef vector[vector[Variable]] led  # by numeric variable: the constraints in use that it dominates
    cdef vector[DeltaRational] values  # by numeric variable; an unassigned one keeps its last
    cdef vector[int] levels  # by numeric variable, while it is assigned
    cdef vector[Cut] cuts  # by Boolean variable: scratch space, set by `cut_line`
    cdef Accumulator sum
    cdef vector[Monomial] monomials
    cdef Rational delta

    cdef Column new_variable(self) noexcept nogil
    cdef Literal new_proposition(self) noexcept nogil
    cdef Literal at_most(self, vector[Monomial]* sum, Rational constant, bint is_strict) noexcept nogil
    cdef void enlist(self, Variable variable) noexcept nogil
    cdef DeltaRational threshold(self, Variable variable) noexcept nogil
    cdef void cut_line(self, Column leader) noexcept nogil
    cdef void evaluate(self, Column leader) noexcept nogil
    cdef void retract(self, Column leader) noexcept nogil
    cdef Literal combine(self, Literal lower, Literal upper) noexcept nogil
    cdef bint add_inequality(self, Literal literal, Integer factor) noexcept nogil
    cdef void fix_delta(self) noexcept nogil

cdef inline Column leader_of(Structure structure, Literal literal) noexcept nogil:
    return structure.constraints[variable_of(literal)].leader

cdef inline Cut cut_at(DeltaRational value, int side, Column anchor) noexcept nogil:
    return Cut(0, value, side, anchor)

cdef inline Cut end_of_line(int infinity) noexcept nogil:
    return Cut(infinity, D.of(0), AT, NO_ANCHOR)

cdef inline bint precedes(const Cut& first, const Cut& second) noexcept nogil:
    if first.infinity or second.infinity:
        return first.infinity < second.infinity
    return first.side < second.side if D.equal(first.value, second.value) else D.less(first.value, second.value)
