"""What a search has found when it answers SAT, in the encoder's codes."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import Literal


class Witness:
    def fix_model(self) -> None:
        """Prepares `holds` and `value`."""

    def holds(self, literal: Literal) -> cython.bint:
        return False

    def value(self, variable: cython.int) -> Rational:
        """Of a numeric leaf."""
        return Q.of(0)
