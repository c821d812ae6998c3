"""What the proposers share: a candidate model, and its exact test against every clause of the engine."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import Literal, negate, positive
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.searches.gdpll.snapshot import (
    Snapshot,
    clause_count,
    column_of,
    term_count,
    term_of,
)
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column


class Proposer(Search):
    """Serves one check, of a formula whose only theory is arithmetic."""

    def __init__(self, engine: Engine, theory: Arithmetic) -> None:
        super().__init__(engine, theory)
        self.random = engine.settings.random_seed
        self.numbers.assign(theory.forms.definitions.size(), 0)

    def confirm(self, counter: str) -> Verdict:
        """The numbers decide the atoms, and a fresh engine the rest. Gives up if that fails."""
        snapshot = Snapshot(self.engine, self.theory)
        self.numbers.resize(snapshot.columns, 0)
        self.judge = Engine(self.engine.settings, self.engine.budget, self.engine.statistics)
        for _ in range(1, snapshot.variables):
            self.judge.new_literal()
        for variable in range(snapshot.variables):
            if column_of(snapshot, positive(variable)) != NO_COLUMN:
                snapshot.add_unit(self.true_literal(variable))
        for literal in self.propositions:
            snapshot.add_unit(literal)
        clause = cython.declare(vector[Literal])
        for index in range(clause_count(snapshot) - 1, -1, -1):  # the units first, which settle most
            clause.clear()
            for position in range(snapshot.starts[index], snapshot.starts[index + 1]):
                clause.push_back(snapshot.literals[position])
            self.judge.add_clause(cython.address(clause))

        verdict = self.judge.solve()
        if verdict == Verdict.UNSAT:
            self.engine.statistics.count("rejected-proposals", 1)
            self.has_given_up = True
            return Verdict.UNKNOWN
        if verdict == Verdict.SAT:
            self.engine.statistics.count(counter, 1)
        return verdict

    def true_literal(self, atom: cython.int) -> Literal:
        bound = self.theory.atoms[atom]
        order = Q.compare(self.value(bound.column), bound.constant)
        return positive(atom) if order < 0 or (order == 0 and not bound.is_strict) else negate(positive(atom))

    def fix_model(self) -> None:
        """`confirm` has done so."""

    def holds(self, literal: Literal) -> cython.bint:
        return is_true(self.judge.trail, literal)

    def value(self, variable: Column) -> Rational:
        total = Q.of(0)
        for position in range(term_count(self.theory.forms, variable)):
            term = term_of(self.theory.forms, variable, position)
            total = Q.add_product(total, Q.whole(term.coefficient), Q.of(self.numbers[term.column]))
        return total
