"""Moves a variable of a feasible point by a random amount that keeps every bound, and every integer whole."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.random import random_below
from cython.cimports.farkas.solver.theories.forms import Column, is_integer, is_slack
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Side,
    bound_value,
    has_bound,
    is_fixed,
)
from cython.cimports.farkas.solver.theories.simplex.simplex import Simplex
from cython.cimports.farkas.solver.theories.simplex.tableau import is_basic

MOST_TRIES = cython.declare(cython.int, 4)


def nudge(simplex: Simplex, variable: Column, reach: cython.int) -> cython.bint:
    """By up to `reach` steps of some column. False if it found no room. Collects garbage."""
    collect_garbage()
    if is_fixed(simplex.bounds, variable):
        return False
    simplex.unpark_bounded()
    if not is_basic(simplex.tableau, variable):
        return shift(simplex, variable, reach)
    row = simplex.tableau.row_of[variable]
    tries: cython.int = 0
    for position in range(1, simplex.tableau.rows[row].size()):
        column = simplex.tableau.rows[row][position].column
        if tries < MOST_TRIES and not is_fixed(simplex.bounds, column):
            tries += 1
            if shift(simplex, column, reach):
                return True
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def shift(simplex: Simplex, column: Column, reach: cython.int) -> cython.bint:
    step = Z.of(1)
    is_whole: cython.bint = is_integer(simplex.forms, column)
    for occurrence in simplex.tableau.columns[column]:
        entries = simplex.tableau.rows[occurrence.row].data()
        if is_integer(simplex.forms, entries[0].column) and not is_slack(simplex.forms, entries[0].column):
            scale = Z.negate(entries[0].coefficient)
            step = Z.lcm(
                step, Z.divide_exactly(scale, Z.gcd(scale, entries[occurrence.position].coefficient))
            )
            is_whole = True
    unit = Q.whole(step)
    down, up = (
        steps_within_bounds(simplex, column, unit, LOWER, reach),
        steps_within_bounds(simplex, column, unit, UPPER, reach),
    )
    if down + up < reach and not is_whole:
        unit = Q.invert(Q.of(reach))
        down, up = (
            steps_within_bounds(simplex, column, unit, LOWER, reach),
            steps_within_bounds(simplex, column, unit, UPPER, reach),
        )
    if down + up == 0:
        return False
    steps: cython.int = random_below(cython.address(simplex.random), down + up) - down
    steps += steps >= 0
    simplex.move(column, D.add(simplex.values[column], D.exactly(Q.multiply(unit, Q.of(steps)))))
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def steps_within_bounds(
    simplex: Simplex, column: Column, unit: Rational, side: Side, most: cython.int
) -> cython.int:
    most = room(simplex, column, unit, side, most)
    for occurrence in simplex.tableau.columns[column]:
        if most == 0:
            break
        entries = simplex.tableau.rows[occurrence.row].data()
        coefficient = entries[occurrence.position].coefficient
        basic_side: Side = side == Z.is_positive(coefficient)
        if has_bound(simplex.bounds, entries[0].column, basic_side):
            rate = Q.absolute(Q.fraction(coefficient, entries[0].coefficient))
            most = room(simplex, entries[0].column, Q.multiply(unit, rate), basic_side, most)
    return most


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def room(simplex: Simplex, column: Column, step: Rational, side: Side, most: cython.int) -> cython.int:
    """How many steps fit between a column and its bound, up to `most`."""
    if not has_bound(simplex.bounds, column, side):
        return most
    gap = D.subtract(bound_value(simplex.bounds, column, side), simplex.values[column])
    steps = D.floor(D.scale(gap, Q.invert(step if side == UPPER else Q.negate(step))))
    return Z.small_value(steps) if Z.less(steps, Z.of(most)) else most
