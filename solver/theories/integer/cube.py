"""Models by rounding (Bromberger and Weidenbach, "Fast Cube Tests for LIA Constraint Solving").

Rounding moves a form by at most half the sum of its integer coefficients. So a point that keeps this margin
from every bound, the centre of a unit cube, rounds to a solution.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.theories.forms import Column, is_integer, is_slack, monomial_of, size_of
from cython.cimports.farkas.solver.theories.integer.polyhedron import Polyhedron
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER, is_fixed
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Simplex


def round_point(relaxation: Relaxation, polyhedron: Polyhedron, simplex: Simplex) -> cython.bint:
    """Rounds the feasible point of a simplex, and keeps the result as the solution if it is one."""
    solution = cython.address(relaxation.solution)
    polyhedron.read_point(simplex, solution)
    for column in range(solution.size()):
        if is_integer(relaxation.forms, column):
            relaxation.solution[column] = Q.whole(Q.nearest(relaxation.solution[column]))
    if not polyhedron.contains(solution):
        solution.clear()
    return not solution.empty()


def fit_unit_cube(relaxation: Relaxation, polyhedron: Polyhedron) -> cython.bint:
    fits: cython.bint = True
    for slacks in range(2):  # variables first: those that are fixed need no margin
        for index in range(polyhedron.extents.size()):
            extent = cython.address(polyhedron.extents[index])
            if fits and is_slack(polyhedron.forms, extent.column) == slacks:
                margin = margin_of(polyhedron, extent.column)
                if extent.has[LOWER]:
                    fits &= polyhedron.simplex.assert_bound(
                        extent.column, LOWER, D.add(extent.end[LOWER], margin), index
                    )
                if extent.has[UPPER]:
                    fits &= polyhedron.simplex.assert_bound(
                        extent.column, UPPER, D.subtract(extent.end[UPPER], margin), index
                    )
    fits = (
        fits
        and polyhedron.simplex.check() == Feasibility.FEASIBLE
        and round_point(relaxation, polyhedron, polyhedron.simplex)
    )
    polyhedron.simplex.bounds.backtrack(0)
    return fits


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def margin_of(polyhedron: Polyhedron, column: Column) -> DeltaRational:
    norm = Z.of(0)
    for position in range(size_of(polyhedron.forms, column)):
        monomial = monomial_of(polyhedron.forms, column, position)
        if is_integer(polyhedron.forms, monomial.column) and not is_fixed(
            polyhedron.simplex.bounds, monomial.column
        ):
            norm = Z.add(norm, Z.absolute(monomial.coefficient))
    half = Q.fraction(norm, Z.of(2))
    if not is_integer(polyhedron.forms, column):
        return D.exactly(half)
    # An integer form that oversteps a bound by less than one does not overstep it.
    return D.of(0) if Q.less(half, Q.of(1)) else D.make(Q.subtract(half, Q.of(1)), Q.of(1))
