"""How a method may ration the pivots of the real theory. polarity.py does."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.numbers.heap import NumberOwner
from cython.cimports.farkas.solver.sat.trail import Trail
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import Column


class Pacing(NumberOwner):
    def postpones_check(self, trail: Trail) -> cython.bint:
        return False

    def improved_value(self, column: Column) -> DeltaRational:
        return D.of(0)

    def report(self, statistics: Statistics) -> None:
        pass
