"""The step that makes integer solving terminate, on bounded and unbounded problems alike.

It splits the constraints as Bromberger does ("A Reduction from Unbounded Linear Mixed Arithmetic Problems
into Bounded Problems"). Some columns are bounded both ways; a ray leads away from the bounds of all the
others. A few combinations of the bounded columns must be whole. If one is not, branch on it: it has a finite
range. If all are, an integer point agrees with the present one on the bounded columns, and far enough along
the ray it is a model. The combinations are reduced to the thinnest directions of the polyhedron, as in
Lenstra's algorithm.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Summand
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.checks import CHECKED, require
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import Column, is_integer
from cython.cimports.farkas.solver.theories.integer.diophantine import branch_on_combination
from cython.cimports.farkas.solver.theories.integer.equations import Equations
from cython.cimports.farkas.solver.theories.integer.polyhedron import Polyhedron
from cython.cimports.farkas.solver.theories.integer.reduction import BasisReduction
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.integer.survey import Survey
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility

LARGEST_REDUCED_BASIS = cython.declare(cython.int, 80)


class Lattice:
    def __init__(self, polyhedron: Polyhedron, equations: Equations) -> None:
        self.polyhedron = polyhedron
        self.equations = equations
        self.survey = Survey(polyhedron)
        self.reduction = BasisReduction(equations.budget)
        self.version = -1

    def step(self, relaxation: Relaxation) -> Completion:
        """Finds a solution, or branches on an atom from a finite set that depends on the input alone."""
        if self.version != self.polyhedron.version:
            self.survey.run()
            self.find_directions()
            self.reduce_directions()
            if exhausted(self.equations.budget):
                return Completion.UNFINISHED
            self.version = self.polyhedron.version
            if self.dive_from_centre(relaxation) and self.first_fractional() < 0:
                return self.round_point(relaxation)
        self.polyhedron.read_point(relaxation.simplex, cython.address(self.point))
        index = self.first_fractional()
        if index < 0:
            return self.round_point(relaxation)
        relaxation.statistics.lattice_branches += 1
        branch_on_combination(
            relaxation,
            cython.address(self.directions[index]),
            self.value_at(index, cython.address(self.point)),
        )
        return Completion.UNFINISHED

    def round_point(self, relaxation: Relaxation) -> Completion:
        """Makes a solution of a point at which all directions are whole."""
        self.equations.reset()
        for width in self.survey.bounded:
            self.equations.hold(width.column)
        if exhausted(self.equations.budget):
            return Completion.UNFINISHED
        self.equations.solve(cython.address(self.point), cython.address(relaxation.solution))
        self.escape_along_ray(cython.address(relaxation.solution))
        relaxation.statistics.lattice_roundings += 1
        return Completion.SATISFIED

    def find_directions(self) -> None:
        self.equations.reset()
        self.directions.clear()
        self.constant_directions = 0
        for width in self.survey.bounded:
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
        for width in self.survey.bounded:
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

    def dive_from_centre(self, relaxation: Relaxation) -> cython.bint:
        """Fixes each direction near the centre, into `point`: branching can crawl along a sharp corner."""
        if self.survey.centre.empty():
            return False
        self.polyhedron.assert_extents()
        success: cython.bint = True
        for index in range(self.constant_directions, self.directions.size()):
            for summand in self.directions[index]:
                relaxation.add_column(summand.key, summand.coefficient)
            column = relaxation.take_column()
            self.polyhedron.simplex.admit_columns()
            relaxation.simplex.admit_columns()
            target = Q.nearest(self.polyhedron.value_at(column, cython.address(self.survey.centre)))
            success = self.polyhedron.fix_near(column, target)
            if not success:
                break
        success = success and self.polyhedron.simplex.check() == Feasibility.FEASIBLE
        if success:
            self.polyhedron.read_point(self.polyhedron.simplex, cython.address(self.point))
        self.polyhedron.simplex.bounds.backtrack(0)
        return success

    def first_fractional(self) -> cython.int:
        for index in range(self.directions.size()):
            if not Q.is_whole(self.value_at(index, cython.address(self.point))):
                return index
        return -1

    def value_at(self, direction: cython.int, point: cython.pointer[vector[Rational]]) -> Rational:
        value = Q.of(0)
        for summand in self.directions[direction]:
            value = Q.add_product(value, summand.coefficient, point[0][summand.key])
        return value

    def escape_along_ray(self, solution: cython.pointer[vector[Rational]]) -> None:
        """The ray gains at least one on each one-sided bound per unit of distance."""
        distance = Q.of(0)
        for index in range(self.polyhedron.extents.size()):
            extent = cython.address(self.polyhedron.extents[index])
            pace = self.survey.ray[extent.column]
            if not Q.is_zero(pace):
                end = extent.end[UPPER if extent.has[UPPER] else LOWER]
                gap = D.subtract(end, D.exactly(self.polyhedron.value_at(extent.column, solution)))
                needed = Q.whole(D.ceiling(D.scale(gap, Q.invert(pace))))
                distance = needed if Q.less(distance, needed) else distance
        period = Z.of(1)  # whole multiples of it keep the integers whole
        for column in range(self.survey.ray.size()):
            if is_integer(self.polyhedron.forms, column):
                period = Z.lcm(period, self.survey.ray[column].denominator)
        distance = Q.whole(Z.multiply(Q.ceiling(Q.divide(distance, Q.whole(period))), period))
        solution.resize(self.point.size())
        for column in range(self.survey.ray.size()):
            solution[0][column] = Q.add_product(solution[0][column], distance, self.survey.ray[column])
        if CHECKED:
            require(self.polyhedron.contains(solution), "the ray leads to a solution")

    def mark_numbers(self) -> cython.long:
        Z.mark(self.denominator)
        for value in self.point:
            Q.mark(value)
        for index in range(self.directions.size()):
            for summand in self.directions[index]:
                Q.mark(summand.coefficient)
        return self.point.size() + self.directions.size()
