"""The GCD test on a row of integers.

The terms that are fixed, or boxed and of the least coefficient, add up to something in an interval.
The others add up to a multiple of their common divisor, so the interval must hold one.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL
from cython.cimports.farkas.solver.theories.forms import is_integer
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Side,
    bound_value,
    is_boxed,
    is_fixed,
)
from cython.cimports.farkas.solver.theories.simplex.tableau import Row


def refute_by_divisibility(relaxation: Relaxation, row: Row) -> cython.bint:
    least = Z.of(0)
    for entry in relaxation.tableau.rows[row]:
        if not is_fixed(relaxation.bounds, entry.column):
            if not is_integer(relaxation.forms, entry.column):
                return False
            if Z.is_zero(least) or Z.less(Z.absolute(entry.coefficient), least):
                least = Z.absolute(entry.coefficient)
    return misses_multiples(relaxation, row, Z.of(0)) or misses_multiples(relaxation, row, least)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def misses_multiples(relaxation: Relaxation, row: Row, least: Integer) -> cython.bint:
    divisor = Z.of(0)
    low, high = Q.of(0), Q.of(0)
    for entry in relaxation.tableau.rows[row]:
        column = entry.column
        if is_fixed(relaxation.bounds, column) or (
            is_boxed(relaxation.bounds, column) and Z.equal(Z.absolute(entry.coefficient), least)
        ):
            coefficient = Q.whole(entry.coefficient)
            rising: Side = Z.is_positive(entry.coefficient)
            low = Q.add_product(low, coefficient, bound_value(relaxation.bounds, column, 1 - rising).real)
            high = Q.add_product(high, coefficient, bound_value(relaxation.bounds, column, rising).real)
            relaxation.cite(column, LOWER)
            relaxation.cite(column, UPPER)
        else:
            divisor = Z.gcd(divisor, entry.coefficient)
            relaxation.split.add(column, Q.whole(Z.negate(entry.coefficient)))
    if not Z.is_zero(divisor):
        step = Q.whole(divisor)
        if Z.less(Q.floor(Q.divide(high, step)), Q.ceiling(Q.divide(low, step))):
            relaxation.split.constant = Q.negate(low)
            relaxation.conclude(FALSE_LITERAL)
            return True
    relaxation.withdraw()
    return False
