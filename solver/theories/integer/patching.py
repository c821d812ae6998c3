"""Makes a fractional basic variable whole by shifting one nonbasic column, if that harms no other row."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.theories.forms import Column, is_integer, is_slack
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.simplex.bounds import admits, is_fixed


def patch(relaxation: Relaxation, basic: Column) -> cython.bint:
    value = relaxation.simplex.values[basic]
    row = relaxation.tableau.row_of[basic]
    scale = Z.negate(relaxation.tableau.rows[row][0].coefficient)
    for position in range(1, relaxation.tableau.rows[row].size()):
        entry = relaxation.tableau.rows[row][position]
        if is_fixed(relaxation.bounds, entry.column):
            continue
        rate = Q.fraction(entry.coefficient, scale)
        if is_integer(relaxation.forms, entry.column):
            # The whole steps s for which value + rate * s is whole form a residue class, or there are none.
            deficit = Q.multiply(Q.negate(value.real), Q.whole(rate.denominator))
            if not Q.is_whole(deficit) or not Q.is_zero(value.delta):
                continue
            inverse = modular_inverse(rate.numerator, rate.denominator)
            residue = Z.modulo(Z.multiply(deficit.numerator, inverse), rate.denominator)
            step, other_step = D.whole(residue), D.whole(Z.subtract(residue, rate.denominator))
        else:
            step = D.scale(D.subtract(D.whole(D.floor(value)), value), Q.invert(rate))
            other_step = D.add(step, D.exactly(Q.invert(rate)))
        if Q.less(Q.absolute(other_step.real), Q.absolute(step.real)):
            step, other_step = other_step, step
        if shift_if_harmless(relaxation, entry.column, step) or shift_if_harmless(
            relaxation, entry.column, other_step
        ):
            return True
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def shift_if_harmless(relaxation: Relaxation, column: Column, step: DeltaRational) -> cython.bint:
    values = relaxation.simplex.values.data()
    target = D.add(values[column], step)
    if not admits(relaxation.bounds, column, target):
        return False
    for occurrence in relaxation.tableau.columns[column]:
        entries = relaxation.tableau.rows[occurrence.row].data()
        basic = entries[0].column
        rate = Q.fraction(entries[occurrence.position].coefficient, Z.negate(entries[0].coefficient))
        value = D.add_product(values[basic], rate, step)
        if not admits(relaxation.bounds, basic, value):
            return False
        is_variable: cython.bint = is_integer(relaxation.forms, basic) and not is_slack(
            relaxation.forms, basic
        )
        if is_variable and D.is_whole(values[basic]) and not D.is_whole(value):
            return False
    relaxation.simplex.move(column, target)
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def modular_inverse(value: Integer, modulus: Integer) -> Integer:
    remainder, next_remainder = modulus, Z.modulo(value, modulus)
    factor, next_factor = Z.of(0), Z.of(1)
    while not Z.is_zero(next_remainder):
        quotient = Z.negate(Z.floor_divide(remainder, next_remainder))
        remainder, next_remainder = next_remainder, Z.add_product(remainder, quotient, next_remainder)
        factor, next_factor = next_factor, Z.add_product(factor, quotient, next_factor)
    return factor
