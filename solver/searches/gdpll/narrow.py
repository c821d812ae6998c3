"""The procedure as the default plan uses it, on formulas of low tree width such as chains of diamonds.

There a lazy solver may refute exponentially many paths one by one, while the shadow rule sums up all that
pass through a few variables.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.searches.gdpll.narrow_order import NarrowOrder
from cython.cimports.farkas.solver.searches.gdpll.procedure import Integers
from cython.cimports.farkas.solver.searches.gdpll.search import GeneralizedDpll
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.forms import is_integer


class NarrowSearch(GeneralizedDpll):
    """Serves one check."""

    def __init__(self, engine: Engine, theory: Arithmetic, order: NarrowOrder) -> None:
        super().__init__(engine, theory)
        self.order = order
        has_reals: cython.bint = False
        for column in range(order.snapshot.columns):
            self.has_integers |= is_integer(theory.forms, column)
            has_reals |= not is_integer(theory.forms, column)
        integers: Integers = Integers.RELAXED if has_reals else Integers.KEPT_WHOLE
        self.start(order.snapshot, cython.address(order.vertices), integers)

    def solve(self) -> Verdict:
        """Passes on no answer that might not hold for the integers."""
        verdict = self.procedure.run()
        if verdict == Verdict.UNSAT and self.procedure.structure.has_guessed:
            self.start(self.order.snapshot, cython.address(self.order.vertices), Integers.RELAXED)
            verdict = self.procedure.run()
        if verdict == Verdict.SAT and self.has_integers and not self.procedure.structure.is_integral:
            self.has_given_up = True
            return Verdict.UNKNOWN
        if verdict != Verdict.UNKNOWN:
            self.engine.statistics.count("gdpll-answers", 1)
        return self.conclude(verdict)
