"""What solving the present equalities gives: conflicts, tighter bounds, and directions to branch in."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Summand
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import is_slack
from cython.cimports.farkas.solver.theories.integer.equations import Equations
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    bound_value,
    has_bound,
    has_room,
    is_fixed,
    is_free,
)

LARGEST_DIRECTION_BITS = cython.declare(cython.int, 20)


def use_equalities(relaxation: Relaxation, equations: Equations) -> cython.bint:
    """Refutes the fixed columns, or rounds the bounds of others to the values that those leave them."""
    equations.reset()
    columns = relaxation.simplex.values.size()
    for slacks in range(2):  # fixed variables first: they cost nothing
        for column in range(columns):
            if is_slack(relaxation.forms, column) == slacks and is_fixed(relaxation.bounds, column):
                if exhausted(equations.budget):
                    return True
                if equations.hold(column) and not Q.is_whole(held_value(relaxation, equations)):
                    cite_held(relaxation, equations)
                    relaxation.split.constant = held_value(relaxation, equations)
                    relaxation.conclude(FALSE_LITERAL)
                    relaxation.statistics.diophantine_conflicts += 1
                    return True
                if equations.has_exploded():
                    return False
    if equations.solved.empty():
        return False

    is_cut_off: cython.bint = False
    for column in range(columns):
        if (
            is_free(relaxation.bounds, column)
            or is_fixed(relaxation.bounds, column)
            or exhausted(equations.budget)
        ):
            continue
        equations.reduce(column)
        step = equations.integer_content()
        if Q.is_zero(step) or equations.held.empty() or exhausted(equations.budget):
            continue
        offset = D.exactly(held_value(relaxation, equations))
        for side in range(2):
            if not has_bound(relaxation.bounds, column, side):
                continue
            steps = D.scale(D.subtract(bound_value(relaxation.bounds, column, side), offset), Q.invert(step))
            if D.is_whole(steps):
                continue
            bound = Q.add_product(
                offset.real, step, Q.whole(D.floor(steps) if side == UPPER else D.ceiling(steps))
            )
            cite_held(relaxation, equations)
            relaxation.cite(column, side)
            relaxation.split.add(column, Q.of(1))
            relaxation.split.constant = Q.subtract(
                offset.real, bound if side == UPPER else Q.subtract(bound, step)
            )
            relaxation.conclude(relaxation.weak_bound(column, side, bound))
            relaxation.statistics.tightened_bounds += 1
            is_cut_off = True
    return is_cut_off


def branch_on_vertex_proof(relaxation: Relaxation, equations: Equations) -> cython.bint:
    """Branches on why the tight bounds hold no integer point (Dillig et al., "Cuts from Proofs")."""
    equations.reset()
    for fixed in range(1, -1, -1):
        for column in range(relaxation.simplex.values.size()):
            if is_free(relaxation.bounds, column) or is_fixed(relaxation.bounds, column) != fixed:
                continue
            value = relaxation.simplex.values[column]
            if has_room(relaxation.bounds, column, LOWER, value) and has_room(
                relaxation.bounds, column, UPPER, value
            ):
                continue
            if exhausted(equations.budget):
                return True
            if equations.hold(column) and not Q.is_whole(total := held_value(relaxation, equations)):
                for summand in equations.held:
                    relaxation.add_column(summand.key, summand.coefficient)
                bits: cython.long = 0
                for summand in relaxation.sum.summands:
                    bits = max(bits, Z.bit_length(summand.coefficient.numerator))
                relaxation.sum.clear()
                if bits <= LARGEST_DIRECTION_BITS:
                    branch_on_combination(relaxation, cython.address(equations.held), total)
                    return True
            if equations.has_exploded():
                return False
    return False


def branch_on_combination(
    relaxation: Relaxation, combination: cython.pointer[vector[Summand]], value: Rational
) -> None:
    """Splits a combination that is whole at every integer point and `value` now, nearer side first."""
    for summand in combination[0]:
        relaxation.add_column(summand.key, summand.coefficient)
    relaxation.sum.constant = Q.whole(Z.negate(Q.floor(value)))
    relaxation.branch(relaxation.take_upper_bound() ^ Z.less(Q.floor(value), Q.nearest(value)))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def held_value(relaxation: Relaxation, equations: Equations) -> Rational:
    total = Q.of(0)
    for summand in equations.held:
        total = Q.add_product(total, summand.coefficient, relaxation.simplex.values[summand.key].real)
    return total


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def cite_held(relaxation: Relaxation, equations: Equations) -> cython.void:
    for summand in equations.held:
        relaxation.cite(summand.key, LOWER)
        relaxation.cite(summand.key, UPPER)
        relaxation.split.add(summand.key, Q.negate(summand.coefficient))
