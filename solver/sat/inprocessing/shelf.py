"""The eliminated variables, with the clauses that they had."""

import cython
from cython.cimports.farkas.solver.sat.clauses import PERMANENT
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import Literal, variable_of


class Shelf:
    def put(self, pivot: Literal, literals: cython.pointer[Literal], size: cython.int) -> None:
        self.starts.push_back(self.literals.size())
        self.literals.push_back(pivot)
        for position in range(size):
            if literals[position] != pivot:
                self.literals.push_back(literals[position])

    def restore(self, engine: Engine) -> None:
        """At level 0. If the saved phases were a model of the other clauses, they become one of all."""
        phases = engine.decisions.saved.data()
        for literal in engine.trail.literals:
            phases[variable_of(literal)] = literal
        for variable in self.variables:
            engine.trail.promote(variable)
        self.variables.clear()
        clause = cython.address(engine.lemma)
        while not self.starts.empty():
            clause.clear()
            holds: cython.bint = False
            while self.literals.size() > self.starts.back():
                clause.push_back(self.literals.back())
                self.literals.pop_back()
                holds |= phases[variable_of(clause.back())] == clause.back()
            self.starts.pop_back()
            if not holds:
                phases[variable_of(clause.back())] = clause.back()
            engine.refuted |= not engine.integrate(clause, PERMANENT)
