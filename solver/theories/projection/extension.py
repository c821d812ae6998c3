"""Back-substitution: a solution of a projection leaves an interval for the variable that it lacks."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.checks import CHECKED, require
from cython.cimports.farkas.solver.theories.projection.extension import Interval
from cython.cimports.farkas.solver.theories.projection.system import Removal, System


def extend_solution(system: System, kept: cython.int) -> cython.bint:
    """Undoes all but `kept` removals. False if an interval has no integer, as above an inexact shadow.

    A variable keeps its value if it can, so that the bounds which are not in the system tend to stay true.
    """
    while system.removals.size() > kept:
        removal = system.removals.back()
        interval = interval_of(system, removal)
        if not contains(interval, system.values[removal.variable]):
            value = nearest_integer(interval, system.values[removal.variable])
            if not contains(interval, value):
                if system.inequalities.is_integer:
                    return False
                value = simple_fraction(interval)
            if CHECKED:
                require(contains(interval, value), "no inequality was dropped that the projection needs")
            system.values[removal.variable] = value
        system.retired.resize(removal.first)
        system.removals.pop_back()
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def interval_of(system: System, removal: Removal) -> Interval:
    interval = Interval(False, False, D.of(0), D.of(0))
    for position in range(removal.first, system.retired.size()):
        inequality = system.inequalities.entries[system.retired[position]]
        rest = inequality.constant
        own = Z.of(0)
        for place in range(inequality.first, inequality.first + inequality.size):
            monomial = system.inequalities.monomials[place]
            if monomial.column == removal.variable:
                own = monomial.coefficient
            else:
                rest = Q.add_product(
                    rest, Q.whole(Z.negate(monomial.coefficient)), system.values[monomial.column]
                )
        end = D.make(Q.divide(rest, Q.whole(own)), Q.of(-Z.sign(own) * inequality.is_strict))
        if Z.is_positive(own):
            if not interval.has_upper or D.less(end, interval.upper):
                interval.has_upper, interval.upper = True, end
        elif not interval.has_lower or D.less(interval.lower, end):
            interval.has_lower, interval.lower = True, end
    return interval


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def contains(interval: Interval, value: Rational) -> cython.bint:
    if interval.has_lower and D.less(D.exactly(value), interval.lower):
        return False
    return not (interval.has_upper and D.less(interval.upper, D.exactly(value)))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def nearest_integer(interval: Interval, outside: Rational) -> Rational:
    """The first one past the end that `outside` violates."""
    if interval.has_lower and D.less(D.exactly(outside), interval.lower):
        return Q.whole(D.ceiling(interval.lower))
    return Q.whole(D.floor(interval.upper))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def simple_fraction(interval: Interval) -> Rational:
    """A point of a grid just finer than the interval. Midpoints would grow longer from check to check."""
    width = Q.subtract(interval.upper.real, interval.lower.real)
    if Q.is_zero(width):
        return interval.lower.real
    denominator = Z.add(Q.floor(Q.invert(width)), Z.of(1))
    below = Q.floor(Q.multiply(interval.lower.real, Q.whole(denominator)))
    return Q.fraction(Z.add(below, Z.of(1)), denominator)
