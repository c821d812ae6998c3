"""The shape of a feasible polyhedron: where it is bounded, about how wide it is there, and its middle."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.theories.integer.polyhedron import Polyhedron
from cython.cimports.farkas.solver.theories.integer.survey import Width, narrower
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER, Side
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility

MOST_MEASURED_COLUMNS = cython.declare(cython.int, 200)
MOST_HALVINGS = cython.declare(cython.int, 512)
MOST_CENTRE_HALVINGS = cython.declare(cython.int, 12)


class Survey:
    def __init__(self, polyhedron: Polyhedron) -> None:
        self.polyhedron = polyhedron
        self.simplex = polyhedron.simplex

    def run(self) -> None:
        """Collects garbage. The result means nothing if the budget ran out."""
        self.find_ray()
        self.centre.clear()
        if self.ranges.size() <= MOST_MEASURED_COLUMNS:
            self.polyhedron.assert_extents()
            for index in range(self.ranges.size()):
                for side in range(2):
                    if not Q.is_zero(self.width(index)):
                        self.narrow_range(index, side)
            self.find_centre()
            self.simplex.bounds.backtrack(0)
        self.bounded.clear()
        for index in range(self.ranges.size()):
            if self.ranges[index].has[LOWER] and self.ranges[index].has[UPPER]:
                self.bounded.push_back(Width(self.width(index), self.ranges[index].column))
        sort(self.bounded.begin(), self.bounded.end(), narrower)

    def find_ray(self) -> None:
        """Seeks a direction that leaves every one-sided bound. A conflict names bounds that none leaves."""
        self.ranges = self.polyhedron.extents
        while True:
            for index in range(self.ranges.size()):
                extent = cython.address(self.ranges[index])
                pace: cython.int = extent.has[LOWER] - extent.has[UPPER]
                for side in range(2):
                    if extent.has[side]:
                        self.simplex.assert_bound(extent.column, side, D.of(pace), 2 * index + side)
            feasibility = self.simplex.check()
            self.simplex.bounds.backtrack(0)
            if feasibility != Feasibility.INFEASIBLE:
                break
            self.close_ranges()
            if exhausted(self.simplex.budget):
                break
        self.polyhedron.read_point(self.simplex, cython.address(self.ray))

    def close_ranges(self) -> None:
        """The distances from the bounds of a conflict have a constant weighted sum, which limits each."""
        total = Q.of(0)
        for premise in self.simplex.conflict:
            side: Side = premise.reason & 1
            end = self.ranges[premise.reason >> 1].end[side].real
            total = Q.add_product(total, Q.whole(premise.multiplier), end if side == UPPER else Q.negate(end))
        for premise in self.simplex.conflict:
            side = premise.reason & 1
            extent = cython.address(self.ranges[premise.reason >> 1])
            if not extent.has[1 - side]:
                reach = Q.divide(total if side == LOWER else Q.negate(total), Q.whole(premise.multiplier))
                extent.has[1 - side] = True
                extent.end[1 - side] = D.exactly(Q.add(extent.end[side].real, reach))

    def narrow_range(self, index: cython.int, side: Side) -> None:
        """Brings the far end to within twice the distance that the column can really go from this one."""
        if not self.polyhedron.extents[index].has[side]:
            return
        too_few: cython.int = 0
        enough: cython.int = 1
        while enough < MOST_HALVINGS and not self.reaches(index, side, enough):
            too_few, enough = enough, 2 * enough
        while enough - too_few > 1:
            middle = (too_few + enough) // 2
            if self.reaches(index, side, middle):
                enough = middle
            else:
                too_few = middle
        self.ranges[index].end[1 - side] = self.inset(index, side, too_few)

    def reaches(self, index: cython.int, side: Side, halvings: cython.int) -> cython.bint:
        checkpoint = self.simplex.bounds.stack.size()
        consistent: cython.bint = self.simplex.assert_bound(
            self.ranges[index].column, side, self.inset(index, side, halvings), 0
        )
        consistent = consistent and self.simplex.check() != Feasibility.INFEASIBLE
        self.simplex.bounds.backtrack(checkpoint)
        return consistent

    def find_centre(self) -> None:
        """Shrinks all ranges by the largest share that leaves a point."""
        checkpoint = self.simplex.bounds.stack.size()
        for halvings in range(1, MOST_CENTRE_HALVINGS):
            consistent: cython.bint = True
            for index in range(self.ranges.size()):
                for side in range(2):
                    if self.polyhedron.extents[index].has[side]:
                        column = self.ranges[index].column
                        consistent &= self.simplex.assert_bound(
                            column, side, self.inset(index, side, halvings), 0
                        )
            if consistent and self.simplex.check() == Feasibility.FEASIBLE:
                self.polyhedron.read_point(self.simplex, cython.address(self.centre))
                return
            self.simplex.bounds.backtrack(checkpoint)

    def inset(self, index: cython.int, side: Side, halvings: cython.int) -> DeltaRational:
        """An end of a range, moved inwards by the width halved so many times."""
        divisor = Z.of(1 if side == LOWER else -1)
        for _ in range(halvings):
            divisor = Z.add(divisor, divisor)
        return D.exactly(
            Q.add(self.ranges[index].end[side].real, Q.divide(self.width(index), Q.whole(divisor)))
        )

    def width(self, index: cython.int) -> Rational:
        """Zero for a column that is not bounded."""
        extent = cython.address(self.ranges[index])
        if extent.has[LOWER] and extent.has[UPPER]:
            return Q.subtract(extent.end[UPPER].real, extent.end[LOWER].real)
        return Q.of(0)

    def mark_numbers(self) -> cython.long:
        for value in self.ray:
            Q.mark(value)
        for value in self.centre:
            Q.mark(value)
        for width in self.bounded:
            Q.mark(width.size)
        for index in range(self.ranges.size()):
            D.mark(self.ranges[index].end[LOWER])
            D.mark(self.ranges[index].end[UPPER])
        return 2 * self.ray.size() + self.ranges.size()
