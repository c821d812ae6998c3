"""Finds the Farkas multipliers of a theory's lemma, with a simplex that holds nothing but its negation.

Doing this afterwards, for the few lemmas that a refutation needs, spares the theories all bookkeeping.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.sat.literal import Literal, is_negated, negate, variable_of
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic, bound_of
from cython.cimports.farkas.solver.theories.forms import is_slack, monomial_of, size_of
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER, Side
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Simplex
from cython.cimports.farkas.solver.theories.simplex.tableau import is_basic


class Multipliers:
    def __init__(self, theory: Arithmetic, seed: cython.long, budget: Budget) -> None:
        self.theory = theory
        self.simplex = Simplex(theory.forms, seed, budget, Statistics())
        self.simplex.admit_columns()
        self.sum = Accumulator()

    def find(self, lemma: cython.pointer[vector[Literal]]) -> cython.bint:
        """False if the lemma does not hold over the reals, or the budget ran out. Collects garbage."""
        if self.ones_suffice(lemma):
            self.found.assign(lemma.size(), Z.of(1))
            return True
        is_refuted: cython.bint = False
        for position in range(lemma.size()):
            literal = negate(lemma[0][position])
            column = self.theory.atoms[variable_of(literal)].column
            side: Side = LOWER if is_negated(literal) else UPPER
            is_refuted = is_refuted or not self.simplex.assert_bound(
                column, side, bound_of(self.theory, literal), position
            )
        is_refuted = is_refuted or self.simplex.check() == Feasibility.INFEASIBLE
        self.found.assign(lemma.size(), Z.of(0))
        for index in range(self.simplex.conflict.size() if is_refuted else 0):
            self.found[self.simplex.conflict[index].reason] = self.simplex.conflict[index].multiplier
        self.clear_tableau(lemma)
        return is_refuted

    def ones_suffice(self, lemma: cython.pointer[vector[Literal]]) -> cython.bint:
        """As they do for a negative cycle."""
        room = D.of(0)
        for literal in lemma[0]:
            column = self.theory.atoms[variable_of(literal)].column
            sign = Q.of(1 if is_negated(literal) else -1)
            room = D.add_product(room, sign, bound_of(self.theory, negate(literal)))
            if not is_slack(self.theory.forms, column):
                self.sum.add(column, sign)
            for position in range(size_of(self.theory.forms, column)):
                monomial = monomial_of(self.theory.forms, column, position)
                self.sum.add(monomial.column, Q.multiply(sign, Q.whole(monomial.coefficient)))
        is_contradiction: cython.bint = D.sign(room) < 0
        for summand in self.sum.summands:
            is_contradiction &= Q.is_zero(summand.coefficient)
        self.sum.clear()
        return is_contradiction

    def clear_tableau(self, lemma: cython.pointer[vector[Literal]]) -> None:
        self.simplex.bounds.backtrack(0)
        for literal in lemma[0]:
            column = self.theory.atoms[variable_of(literal)].column
            self.simplex.states[column].is_parked = is_slack(self.theory.forms, column)
            for position in range(-1, size_of(self.theory.forms, column)):
                member = column if position < 0 else monomial_of(self.theory.forms, column, position).column
                self.simplex.values[member] = D.of(0)
                if is_basic(self.simplex.tableau, member):
                    self.simplex.tableau.remove_row(self.simplex.tableau.row_of[member])
