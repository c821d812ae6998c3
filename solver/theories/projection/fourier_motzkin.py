"""Fourier-Motzkin variable elimination over the reals (Kroening and Strichman, Decision Procedures, 5.4).

Equalities go first. Then each step replaces the bounds on one variable by what every lower bound says with
every upper one, until two inequalities contradict each other or none is left.
"""

import cython
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.theories.projection.choice import (
    choose_equality,
    choose_variable,
    smallest_monomial,
)
from cython.cimports.farkas.solver.theories.projection.extension import extend_solution
from cython.cimports.farkas.solver.theories.projection.projection_theory import ProjectionTheory
from cython.cimports.farkas.solver.theories.projection.system import (
    NO_MEMBER,
    Finding,
    must_stop,
    opposite_at,
)


class FourierMotzkinTheory(ProjectionTheory):
    def __init__(self, budget: Budget) -> None:
        super().__init__(False, budget)

    def decide(self, is_final: cython.bint) -> Finding:
        while not must_stop(self.system) and not self.system.members.empty():
            position = choose_equality(self.system)
            if position == NO_MEMBER:
                self.system.eliminate(choose_variable(self.system).variable, False)
            else:
                half = self.system.members[position].inequality
                variable = smallest_monomial(self.system, half).column
                self.system.substitute(variable, half, opposite_at(self.system, position))
        if must_stop(self.system):
            return Finding.REFUTED if self.system.is_refuted else Finding.UNDECIDED
        extend_solution(self.system, 0)
        return Finding.SOLVED
