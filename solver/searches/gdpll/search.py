"""--engine=gdpll: the procedure alone, under the paper's order.

Each check starts from the engine's clauses as they are then, because new variables change the order.
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.searches.gdpll.flow_order import FlowOrder
from cython.cimports.farkas.solver.searches.gdpll.procedure import Integers, Procedure
from cython.cimports.farkas.solver.searches.gdpll.snapshot import Snapshot, Vertex
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import Column


class GeneralizedDpll(Search):
    def solve(self) -> Verdict:
        snapshot = Snapshot(self.engine, self.theory)
        order = FlowOrder(snapshot)
        self.start(snapshot, cython.address(order.vertices), Integers.RELAXED)
        return self.conclude(self.procedure.run())

    def start(self, snapshot: Snapshot, order: cython.pointer[vector[Vertex]], integers: Integers) -> None:
        self.procedure = Procedure(self.engine, integers)
        self.keeps_own_log = True
        self.procedure.load(snapshot, order)

    def conclude(self, verdict: Verdict) -> Verdict:
        """Tells the engine what a refutation rests on."""
        if verdict == Verdict.UNSAT:
            self.engine.failed = self.procedure.failed
            self.engine.refuted = self.procedure.refuted
        return verdict

    def fix_model(self) -> None:
        self.procedure.structure.fix_delta()

    def holds(self, literal: Literal) -> cython.bint:
        return is_true(self.procedure.trail, self.procedure.literals[literal])

    def value(self, variable: Column) -> Rational:
        value = self.procedure.structure.values[self.procedure.variables[variable]]
        return Q.add_product(value.real, self.procedure.structure.delta, value.delta)
