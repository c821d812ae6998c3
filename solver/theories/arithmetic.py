"""What the arithmetic theories share: atoms as bounds on columns, and the explanations of propagations.

The atoms of a column form a ladder. Binary clauses tie each to its neighbours, so unit propagation does all
the reasoning from one bound to another on the same column.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    Variable,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, assign, is_true, reason_of
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.arithmetic import ArithmeticScope, Atom
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column, Forms, Monomial, is_integer


class Arithmetic:
    def __init__(self) -> None:
        self.forms = Forms()

    def at_most(self, column: Column, constant: Rational, is_strict: cython.bint) -> Literal:
        """The literal for column <= constant, or < if strict. Also during the search."""
        if is_integer(self.forms, column):
            constant = Q.whole(Z.subtract(Q.ceiling(constant), Z.of(1)) if is_strict else Q.floor(constant))
            is_strict = False
        self.ladders.resize(self.forms.definitions.size())
        ladder = cython.address(self.ladders[column])
        rung = self.rung(column, constant, -1 if is_strict else 0)
        if rung < ladder.size():
            looser = self.atoms[ladder[0][rung]]
            if looser.is_strict == is_strict and Q.equal(looser.constant, constant):
                return positive(ladder[0][rung])

        variable = self.trail.new_variable(self.index)
        self.atoms.resize(variable, Atom(NO_COLUMN, False, False, Q.of(0)))
        self.atoms.push_back(Atom(column, is_strict, False, constant))
        ladder.insert(ladder.begin() + rung, variable)
        for upper in range(max(rung, 1), min(rung + 2, ladder.size())):
            self.lemmas.push_back(NO_LITERAL)
            self.lemmas.push_back(negate(positive(ladder[0][upper - 1])))
            self.lemmas.push_back(positive(ladder[0][upper]))
        self.on_new_atom(variable)
        return positive(variable)

    def sum_at_most(
        self, sum: cython.pointer[vector[Monomial]], constant: Rational, is_strict: cython.bint
    ) -> Literal:
        """As `at_most`, for a sum over one or more distinct variables, which it overwrites."""
        divisor = cython.declare(Integer)
        column = self.forms.form(sum, cython.address(divisor))
        constant = Q.divide(constant, Q.whole(divisor))
        if Z.is_positive(divisor):
            return self.at_most(column, constant, is_strict)
        return negate(self.at_most(column, constant, not is_strict))

    def mark_input(self, literal: Literal) -> None:
        self.atoms[variable_of(literal)].is_input = True
        self.trail.promote(variable_of(literal))

    def rung(self, column: Column, constant: Rational, delta: cython.int) -> cython.int:
        """How many atoms of the column are false at constant + delta·δ."""
        low: cython.int = 0
        high = self.ladders[column].size()
        while low < high:
            middle = (low + high) // 2
            atom = cython.address(self.atoms[self.ladders[column][middle]])
            order = Q.compare(atom.constant, constant)
            if order < 0 or (order == 0 and atom.is_strict + delta > 0):
                low = middle + 1
            else:
                high = middle
        return low

    def imply(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        """Assigns an open literal. The false `antecedents` are stored, as their source may change."""
        self.explanation_starts.resize(self.atoms.size())
        self.explanation_starts[variable_of(literal)] = self.explanations.size()
        self.explanations.push_back(antecedents.size())
        for antecedent in antecedents[0]:
            self.explanations.push_back(antecedent)
        self.explained.push_back(literal)
        assign(self.trail, literal, BY_THEORY)

    def explain(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        start = self.explanation_starts[variable_of(literal)]
        for position in range(start + 1, start + 1 + self.explanations[start]):
            antecedents.push_back(self.explanations[position])

    def drop_stale_explanations(self) -> None:
        """After the trail has backtracked."""
        while not self.explained.empty():
            literal = self.explained.back()
            if is_true(self.trail, literal) and reason_of(self.trail, literal) == BY_THEORY:
                break
            self.explanations.resize(self.explanation_starts[variable_of(literal)])
            self.explained.pop_back()

    def push_scope(self) -> None:
        self.scopes.push_back(ArithmeticScope(self.forms.definitions.size(), self.trail.owners.size()))

    def pop_scope(self) -> None:
        scope = self.scopes.back()
        self.scopes.pop_back()
        while self.atoms.size() > scope.variables:
            atom = self.atoms.back()
            if atom.column != NO_COLUMN and atom.column < scope.columns:
                rung = self.rung(atom.column, atom.constant, -1 if atom.is_strict else 0)
                self.ladders[atom.column].erase(self.ladders[atom.column].begin() + rung)
            self.atoms.pop_back()
        self.ladders.resize(scope.columns)
        self.forms.truncate(scope.columns)

    def on_new_atom(self, variable: Variable) -> None:
        """Lets a subclass catch up."""

    def nudge(self, variable: Column, reach: cython.int) -> cython.bint:
        """After `complete` was satisfied: tries to move to a solution where the variable differs."""
        return False

    def fix_model(self) -> None:
        """Prepares `model_value`, after `complete` was satisfied."""

    def model_value(self, variable: Column) -> Rational:
        return Q.of(0)

    def mark_numbers(self) -> cython.long:
        for atom in self.atoms:
            Q.mark(atom.constant)
        return self.atoms.size()
