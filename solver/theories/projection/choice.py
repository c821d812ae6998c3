"""What to eliminate next."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Monomial
from cython.cimports.farkas.solver.theories.projection.choice import Candidate, Tally
from cython.cimports.farkas.solver.theories.projection.inequalities import InequalityId, sum_of
from cython.cimports.farkas.solver.theories.projection.system import NO_MEMBER, System, width_at
from cython.cimports.libc.limits import LONG_MAX


def choose_variable(system: System) -> Candidate:
    """The one that makes the fewest new inequalities. Over the integers, exact projections go first."""
    tallies = cython.declare(vector[Tally])
    tallies.assign(2 * system.values.size(), Tally(0, 0))
    for member in system.members:
        for position in range(system.inequalities.entries[member.inequality].size):
            monomial = sum_of(system.inequalities, member.inequality)[position]
            tally = cython.address(tallies[2 * monomial.column + Z.is_positive(monomial.coefficient)])
            tally.count += 1
            tally.bits = max(tally.bits, Z.bit_length(monomial.coefficient))

    best = Candidate(NO_COLUMN, LONG_MAX, LONG_MAX)
    for variable in range(system.values.size()):
        lower, upper = tallies[2 * variable], tallies[2 * variable + 1]
        growth: cython.long = lower.count * upper.count - lower.count - upper.count
        inexactness: cython.long = max(min(lower.bits, upper.bits) - 1, 0) * system.inequalities.is_integer
        if lower.count + upper.count > 0 and (
            inexactness < best.inexactness or (inexactness == best.inexactness and growth < best.growth)
        ):
            best = Candidate(variable, growth, inexactness)
    return best


def choose_equality(system: System) -> cython.int:
    """A member that is half of the equality with the smallest coefficient, or NO_MEMBER.

    Ties go to the smallest total of coefficients. The Omega test lowers that total, and so cannot cycle.
    """
    best: cython.int = NO_MEMBER
    best_least = best_total = Z.of(0)
    for position in range(system.members.size()):
        if system.members[position].opposite < position or not Q.is_zero(width_at(system, position)):
            continue
        inequality = system.members[position].inequality
        least = Z.absolute(smallest_monomial(system, inequality).coefficient)
        total = Z.of(0)
        for place in range(system.inequalities.entries[inequality].size):
            total = Z.add(total, Z.absolute(sum_of(system.inequalities, inequality)[place].coefficient))
        order = Z.compare(least, best_least)
        if best == NO_MEMBER or order < 0 or (order == 0 and Z.less(total, best_total)):
            best, best_least, best_total = position, least, total
    return best


def choose_range(system: System) -> cython.int:
    """The member that is closest to its opposite, or NO_MEMBER."""
    best: cython.int = NO_MEMBER
    for position in range(system.members.size()):
        if system.members[position].opposite > position and (
            best == NO_MEMBER or Q.less(width_at(system, position), width_at(system, best))
        ):
            best = position
    return best


def smallest_monomial(system: System, inequality: InequalityId) -> Monomial:
    monomials = sum_of(system.inequalities, inequality)
    best = monomials[0]
    for position in range(1, system.inequalities.entries[inequality].size):
        if Z.less(Z.absolute(monomials[position].coefficient), Z.absolute(best.coefficient)):
            best = monomials[position]
    return best
