"""Branch and bound: a new atom x <= floor(value) for the engine to decide and to learn about."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.sat.trail import is_open
from cython.cimports.farkas.solver.support.random import random_below
from cython.cimports.farkas.solver.theories.forms import Column
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Side,
    bound_value,
    has_bound,
    is_boxed,
)

NO_RANGE = cython.declare(cython.double, 1e300)


def branch_on_variable(relaxation: Relaxation, box: cython.long) -> None:
    """Nearer side first. With a positive `box`, a variable that ran beyond ±box is first pulled back."""
    column = narrowest_fractional(relaxation)
    value = relaxation.simplex.values[column]
    outward: Side = D.sign(value) > 0
    relaxation.statistics.branches += 1
    if (
        box > 0
        and not has_bound(relaxation.bounds, column, outward)
        and Q.less(Q.of(box), Q.absolute(value.real))
    ):
        inside = relaxation.weak_bound(column, outward, Q.of(box if outward == UPPER else -box))
        if is_open(relaxation.trail, inside):
            relaxation.branch(inside)
            return
    floor = D.floor(value)
    relaxation.branch(
        relaxation.weak_bound(column, UPPER, Q.whole(floor)) ^ Z.less(floor, Q.nearest(value.real))
    )


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def narrowest_fractional(relaxation: Relaxation) -> Column:
    best = relaxation.fractional[0]
    best_width = NO_RANGE
    ties: cython.int = 0
    for column in relaxation.fractional:
        width = NO_RANGE
        if is_boxed(relaxation.bounds, column):
            upper = bound_value(relaxation.bounds, column, UPPER)
            width = Q.approximate(D.subtract(upper, bound_value(relaxation.bounds, column, LOWER)).real)
        if width <= best_width:
            ties = ties + 1 if width == best_width else 1
            if random_below(cython.address(relaxation.random), ties) == 0:
                best, best_width = column, width
    return best
