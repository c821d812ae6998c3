"""Gomory's mixed-integer cuts (Decision Procedures, 5.3.1).

With each nonbasic column written as its distance t >= 0 from the bound where it stands, the row is x = value
+ Σ rate·t. Whichever way x reaches a whole number, Σ weight·t >= 1, which the present point violates. A cut's
atom is optional, so it binds only while its clause is kept and its premises hold.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.theories.forms import Column, is_integer, monomial_of, size_of
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Side,
    bound_value,
    has_bound,
    is_fixed,
)
from cython.cimports.farkas.solver.theories.simplex.tableau import Row

LONGEST_CUT = cython.declare(cython.int, 100)
LARGEST_COEFFICIENT_BITS = cython.declare(cython.int, 24)  # beyond the largest in the forms that it combines


def add_gomory_cut(relaxation: Relaxation, row: Row) -> cython.bint:
    entries = relaxation.tableau.rows[row].data()
    below = Q.fractional_part(relaxation.simplex.values[entries[0].column].real)
    above = Q.subtract(Q.of(1), below)
    if Q.is_zero(below) or relaxation.tableau.rows[row].size() > LONGEST_CUT:
        return False
    relaxation.sum.constant = Q.of(1)
    shift_split(relaxation, entries[0].column, Q.of(1))
    relaxation.split.constant = Q.add(relaxation.split.constant, below)
    input_bits: cython.long = 0
    for position in range(1, relaxation.tableau.rows[row].size()):
        column = entries[position].column
        value = relaxation.simplex.values[column].real
        rate = Q.fraction(entries[position].coefficient, Z.negate(entries[0].coefficient))
        integral = is_integer(relaxation.forms, column)
        if integral and Q.is_whole(rate) and Q.is_whole(value):
            shift_split(relaxation, column, Q.negate(rate))
            continue
        if is_fixed(relaxation.bounds, column):
            relaxation.cite(column, LOWER)
            relaxation.cite(column, UPPER)
            continue
        side: Side = LOWER if stands_at(relaxation, column, LOWER) else UPPER
        if not stands_at(relaxation, column, side):
            return abandon(relaxation)
        if side == UPPER:
            rate = Q.negate(rate)
        if integral:
            whole = Z.add(Q.floor(rate), Z.of(Q.less(above, Q.fractional_part(rate))))
            rate = Q.subtract(rate, Q.whole(whole))
            shift_split(relaxation, column, Q.whole(whole if side == UPPER else Z.negate(whole)))
        weight = Q.divide(rate, above if Q.sign(rate) > 0 else Q.negate(below))
        relaxation.cite(column, side)
        factor = weight if side == UPPER else Q.negate(weight)
        relaxation.add_column(column, factor)
        relaxation.sum.constant = Q.add_product(relaxation.sum.constant, Q.negate(factor), value)
        for index in range(size_of(relaxation.forms, column)):
            input_bits = max(
                input_bits, Z.bit_length(monomial_of(relaxation.forms, column, index).coefficient)
            )

    if not is_manageable(relaxation.sum, min(input_bits, 40) + LARGEST_COEFFICIENT_BITS):
        return abandon(relaxation)
    relaxation.conclude(relaxation.take_upper_bound())
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def shift_split(relaxation: Relaxation, column: Column, factor: Rational) -> cython.void:
    """Adds a multiple of the column's distance from where it stands."""
    value = relaxation.simplex.values[column].real
    relaxation.split.add(column, factor)
    relaxation.split.constant = Q.add_product(relaxation.split.constant, Q.negate(factor), value)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def stands_at(relaxation: Relaxation, column: Column, side: Side) -> cython.bint:
    """A strict bound counts as the weak one that it implies."""
    value = relaxation.simplex.values[column].real
    return has_bound(relaxation.bounds, column, side) and Q.equal(
        bound_value(relaxation.bounds, column, side).real, value
    )


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def is_manageable(cut: Accumulator, most_bits: cython.long) -> cython.bint:
    """Judges the coefficients as they will be once whole and coprime."""
    numerators, denominators, largest = Z.of(0), Z.of(1), Q.of(0)
    for summand in cut.summands:
        numerators = Z.gcd(numerators, summand.coefficient.numerator)
        denominators = Z.lcm(denominators, summand.coefficient.denominator)
        if Q.less(largest, Q.absolute(summand.coefficient)):
            largest = Q.absolute(summand.coefficient)
    if Z.is_zero(numerators):
        return True
    bits = Z.bit_length(Q.multiply(largest, Q.reduced(denominators, numerators)).numerator)
    return cut.summands.size() <= LONGEST_CUT and bits <= most_bits


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def abandon(relaxation: Relaxation) -> cython.bint:
    relaxation.withdraw()
    return False
