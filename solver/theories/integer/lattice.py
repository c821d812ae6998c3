"""The step that makes integer solving terminate, on bounded and unbounded problems alike.

It splits the constraints as Bromberger does ("A Reduction from Unbounded Linear Mixed Arithmetic Problems into
Bounded Problems"). Some columns are bounded both ways; a ray leads away from the bounds of all the others. A few
combinations of the bounded columns must be whole. If one is not, branch on it: it has a finite range. If all are,
an integer point agrees with the present one on the bounded columns, and far enough along the ray it is a model.
The combinations are reduced to the thinnest directions of the polyhedron, as in Lenstra's algorithm.
"""

import cython
from cython.cimports.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.solver.numbers.accumulator import Summand
from cython.cimports.solver.numbers.rational import Rational
from cython.cimports.solver.support.budget import exhausted
from cython.cimports.solver.support.checks import CHECKED, require
from cython.cimports.solver.support.containers import sort, vector
from cython.cimports.solver.theories.forms import Column, is_integer
from cython.cimports.solver.theories.integer.diophantine import branch_on_combination
from cython.cimports.solver.theories.integer.equations import Equations
from cython.cimports.solver.theories.integer.lattice import Width, narrower
from cython.cimports.solver.theories.integer.polyhedron import Polyhedron
from cython.cimports.solver.theories.integer.reduction import BasisReduction
from cython.cimports.solver.theories.integer.relaxation import Relaxation
from cython.cimports.solver.theories.simplex.bounds import LOWER, UPPER, Side
from cython.cimports.solver.theories.simplex.simplex import Feasibility
from cython.cimports.solver.theories.theory import Completion

LARGEST_REDUCED_BASIS = cython.declare(cython.int, 80)


class Lattice:
    def __init__(self, polyhedron: Polyhedron, equations: Equations) -> None:
        self.polyhedron = polyhedron
        self.equations = equations
        self.reduction = BasisReduction(equations.budget)
        self.version = -1

    def step(self, relaxation: Relaxation) -> Completion:
        """Finds a solution, or branches on an atom from a finite set that depends on the input alone."""
        if self.version != self.polyhedron.version:
            if not self.find_bounded_columns():
                return Completion.UNFINISHED
            self.find_directions()
            self.reduce_directions()
            if exhausted(self.equations.budget):
                return Completion.UNFINISHED
            self.version = self.polyhedron.version
        self.polyhedron.read_point(relaxation.simplex, cython.address(self.point))
        for index in range(self.directions.size()):
            value = Q.of(0)
            for summand in self.directions[index]:
                value = Q.add_product(value, summand.coefficient, self.point[summand.key])
            if not Q.is_whole(value):
                relaxation.statistics.lattice_branches += 1
                branch_on_combination(relaxation, cython.address(self.directions[index]), value)
                return Completion.UNFINISHED

        self.equations.reset()
        for width in self.bounded:
            self.equations.hold(width.column)
        if exhausted(self.equations.budget):
            return Completion.UNFINISHED
        self.equations.solve(cython.address(self.point), cython.address(relaxation.solution))
        self.escape_along_ray(cython.address(relaxation.solution))
        relaxation.statistics.lattice_roundings += 1
        return Completion.SATISFIED

    def find_bounded_columns(self) -> cython.bint:
        """Looks for a ray that leaves every one-sided bound. A conflict names columns that none can leave."""
        self.ranges = self.polyhedron.extents
        while True:
            for index in range(self.ranges.size()):
                extent = cython.address(self.ranges[index])
                pace: cython.int = extent.has[LOWER] - extent.has[UPPER]
                for side in range(2):
                    if extent.has[side]:
                        self.polyhedron.simplex.assert_bound(
                            extent.column, side, D.of(pace), 2 * index + side
                        )
            feasibility = self.polyhedron.simplex.check()
            self.polyhedron.simplex.bounds.backtrack(0)
            if feasibility != Feasibility.INFEASIBLE:
                break
            self.close_ranges()
        self.polyhedron.read_point(self.polyhedron.simplex, cython.address(self.ray))
        self.bounded.clear()
        for index in range(self.ranges.size()):
            extent = cython.address(self.ranges[index])
            if extent.has[LOWER] and extent.has[UPPER]:
                size = Q.subtract(extent.end[UPPER].real, extent.end[LOWER].real)
                self.bounded.push_back(Width(size, extent.column))
        sort(self.bounded.begin(), self.bounded.end(), narrower)
        return feasibility == Feasibility.FEASIBLE

    def close_ranges(self) -> None:
        """The distances from the bounds of a conflict have a constant weighted sum, which limits each of them."""
        total = Q.of(0)
        for premise in self.polyhedron.simplex.conflict:
            side: Side = premise.reason & 1
            end = self.ranges[premise.reason >> 1].end[side].real
            total = Q.add_product(total, Q.whole(premise.multiplier), end if side == UPPER else Q.negate(end))
        for premise in self.polyhedron.simplex.conflict:
            side = premise.reason & 1
            extent = cython.address(self.ranges[premise.reason >> 1])
            if not extent.has[1 - side]:
                width = Q.divide(total, Q.whole(premise.multiplier))
                extent.has[1 - side] = True
                extent.end[1 - side] = D.exactly(
                    Q.add(extent.end[side].real, width if side == LOWER else Q.negate(width))
                )

    def find_directions(self) -> None:
        self.equations.reset()
        self.directions.clear()
        self.constant_directions = 0
        for width in self.bounded:
            if not exhausted(self.equations.budget) and self.equations.hold(width.column):
                self.directions.push_back(self.equations.held)
                self.constant_directions += Q.is_zero(width.size)

    def reduce_directions(self) -> None:
        """Measures a direction by how far it varies over the box of its columns' ranges."""
        count = self.directions.size() - self.constant_directions
        if not 1 < count <= LARGEST_REDUCED_BASIS:
            return
        coordinates = cython.declare(vector[cython.int])  # by column
        coordinates.assign(self.equations.columns, -1)
        self.denominator = Z.of(1)
        for index in range(count):
            for summand in self.directions[self.constant_directions + index]:
                coordinates[summand.key] = 0
                self.denominator = Z.lcm(self.denominator, summand.coefficient.denominator)
        columns = cython.declare(vector[Column])
        unit = Q.of(0)
        self.reduction.weights.clear()
        for width in self.bounded:
            if coordinates[width.column] == 0:
                coordinates[width.column] = columns.size()
                columns.push_back(width.column)
                unit = width.size if Q.is_zero(unit) else unit
                ratio = Q.of(0) if Q.is_zero(unit) else Q.divide(width.size, unit)
                self.reduction.weights.push_back(Q.nearest(Q.multiply(ratio, ratio)))

        self.reduction.basis.resize(count)
        for index in range(count):
            self.reduction.basis[index].assign(columns.size(), Z.of(0))
            for summand in self.directions[self.constant_directions + index]:
                scaled = Q.multiply(summand.coefficient, Q.whole(self.denominator))
                self.reduction.basis[index][coordinates[summand.key]] = scaled.numerator
        self.reduction.run()
        for index in range(count):
            direction = cython.address(self.directions[self.constant_directions + index])
            direction.clear()
            for coordinate in range(columns.size()):
                coefficient = Q.fraction(self.reduction.basis[index][coordinate], self.denominator)
                if not Q.is_zero(coefficient):
                    direction.push_back(Summand(columns[coordinate], coefficient))

    def escape_along_ray(self, solution: cython.pointer[vector[Rational]]) -> None:
        """The ray gains at least one on each one-sided bound per unit of distance."""
        distance = Q.of(0)
        for index in range(self.polyhedron.extents.size()):
            extent = cython.address(self.polyhedron.extents[index])
            pace = self.ray[extent.column]
            if not Q.is_zero(pace):
                end = extent.end[UPPER if extent.has[UPPER] else LOWER]
                gap = D.subtract(end, D.exactly(self.polyhedron.value_at(extent.column, solution)))
                needed = Q.whole(D.ceiling(D.scale(gap, Q.invert(pace))))
                distance = needed if Q.less(distance, needed) else distance
        period = Z.of(1)  # whole multiples of it keep the integers whole
        for column in range(self.ray.size()):
            if is_integer(self.polyhedron.forms, column):
                period = Z.lcm(period, self.ray[column].denominator)
        distance = Q.whole(Z.multiply(Q.ceiling(Q.divide(distance, Q.whole(period))), period))
        solution.resize(self.point.size())
        for column in range(self.ray.size()):
            solution[0][column] = Q.add_product(solution[0][column], distance, self.ray[column])
        if CHECKED:
            require(self.polyhedron.contains(solution), "the ray leads to a solution")

    def mark_numbers(self) -> cython.long:
        Z.mark(self.denominator)
        for width in self.bounded:
            Q.mark(width.size)
        for value in self.ray:
            Q.mark(value)
        for index in range(self.ranges.size()):
            D.mark(self.ranges[index].end[LOWER])
            D.mark(self.ranges[index].end[UPPER])
        for index in range(self.directions.size()):
            for summand in self.directions[index]:
                Q.mark(summand.coefficient)
        return self.ray.size() + self.ranges.size()
