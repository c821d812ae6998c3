"""Exhaustive theory propagation by plunging (Goldwasser, section 4.3).

The asserted atoms bound a cell. A hyperplane that misses the cell has the whole of it on one side, and the
simplex shows that by failing to reach the other. Each point that it does reach lies in the cell, and so may
spare the plunges of other hyperplanes.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D
from cython.cimports.farkas.solver.sat.literal import (
    Literal,
    Variable,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.support.budget import exhausted, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import bound_of
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER
from cython.cimports.farkas.solver.theories.simplex.real_theory import RealTheory
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility


class Plunging:
    def __init__(self, theory: RealTheory) -> None:
        self.theory = theory
        self.simplex = theory.simplex

    def imply_sides(self, hyperplanes: cython.pointer[vector[Variable]]) -> cython.int:
        """Assigns those of the open atoms that miss the cell, and counts them. Collects garbage.

        The simplex must start at a point of the cell. It ends at one if nothing was assigned.
        """
        self.doubtful.clear()
        for hyperplane in hyperplanes[0]:
            self.doubtful.push_back(negate(self.side_of_point(hyperplane)))
        implied: cython.int = 0
        points_help: cython.bint = True  # among unrelated hyperplanes they would only make this quadratic
        while not self.doubtful.empty() and not exhausted(self.simplex.budget):
            side = self.doubtful.back()
            self.doubtful.pop_back()
            feasibility = self.plunge(side)
            if feasibility == Feasibility.INFEASIBLE:
                self.rule_out(side)
                implied += 1
            elif feasibility == Feasibility.FEASIBLE and points_help:
                points_help = self.clear_doubts()
        self.implications += implied
        return implied

    def plunge(self, side: Literal) -> Feasibility:
        """Looks for a point of the cell on that side."""
        self.plunges += 1
        cell = self.simplex.bounds.stack.size()
        column = self.theory.atoms[variable_of(side)].column
        feasibility = Feasibility.INFEASIBLE
        if self.simplex.assert_bound(
            column, LOWER if is_negated(side) else UPPER, bound_of(self.theory, side), side
        ):
            feasibility = self.simplex.check()
        self.simplex.bounds.backtrack(cell)
        return feasibility

    def rule_out(self, side: Literal) -> None:
        """After a failed plunge. The walls of the cell that stopped it are the reason."""
        self.antecedents.clear()
        for premise in self.simplex.conflict:
            if premise.reason != side:
                self.antecedents.push_back(negate(premise.reason))
        self.theory.imply(negate(side), cython.address(self.antecedents))

    def clear_doubts(self) -> cython.bint:
        """Drops the doubtful sides on which the present point lies. False if there is none."""
        before = self.doubtful.size()
        kept: cython.int = 0
        for side in self.doubtful:
            if self.side_of_point(variable_of(side)) != side:
                self.doubtful[kept] = side
                kept += 1
        self.doubtful.resize(kept)
        tick(self.simplex.budget, before)
        return kept < before

    def side_of_point(self, hyperplane: Variable) -> Literal:
        """Exact, unlike a comparison with the atom's bound: c - δ/2 is below c, though above c - δ."""
        atom = self.theory.atoms[hyperplane]
        order = D.sign(D.subtract(self.simplex.value_of(atom.column), D.exactly(atom.constant)))
        if order < 0 or (order == 0 and not atom.is_strict):
            return positive(hyperplane)
        return negate(positive(hyperplane))

    def report(self, statistics: Statistics) -> None:
        statistics.count("cell-plunges", self.plunges)
        statistics.count("cell-implications", self.implications)
        self.plunges = self.implications = 0
