"""The engine's clauses as they read if all variables are small whole numbers.

Clauses that the theory added are left out where they can be told apart: any solution satisfies them anyway.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.sat.literal import Literal, negate, positive, variable_of
from cython.cimports.farkas.solver.searches.gdpll.snapshot import (
    Snapshot,
    clause_count,
    column_of,
    term_count,
    term_of,
)
from cython.cimports.farkas.solver.searches.proposers.whole_problem import Term, limit_of, sign_of
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column

HEAVIEST_SUM = cython.declare(cython.long, 32)  # the sizes of its coefficients, added up
FAR = cython.declare(cython.long, 1 << 24)  # beyond any sum of small numbers
HUB_FACTOR = cython.declare(cython.double, 3)


class WholeProblem:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.fits = True
        self.sums.resize(snapshot.columns)
        self.uses.assign(snapshot.columns, 0)
        self.limits.resize(snapshot.variables)
        self.is_unit.assign(positive(snapshot.variables), False)
        for index in range(clause_count(snapshot)):
            if snapshot.starts[index + 1] == snapshot.starts[index] + 1:
                self.is_unit[snapshot.literals[snapshot.starts[index]]] = True
        for index in range(clause_count(snapshot)):
            self.take_clause(index)
        counts = [count for count in self.uses if count]
        self.mean_uses = sum(counts) / len(counts) if counts else 1

    def take_clause(self, index: cython.int) -> None:
        """Simplified by the units, which include the assumptions."""
        snapshot = self.snapshot
        start, end = snapshot.starts[index], snapshot.starts[index + 1]
        clause = cython.declare(vector[Literal])
        for position in range(start, end):
            literal = snapshot.literals[position]
            if self.is_unit[literal] and end > start + 1:
                return
            if column_of(snapshot, literal) != NO_COLUMN:
                if not snapshot.theory.atoms[variable_of(literal)].is_input:
                    return
                self.take_atom(literal)
            if not self.is_unit[negate(literal)]:
                clause.push_back(literal)
        if not (clause.size() == 2 and self.is_ladder(clause[0], clause[1])):
            self.clauses.push_back(clause)

    def is_ladder(self, first: Literal, second: Literal) -> cython.bint:
        """Whether they bound one column from both sides, and any value satisfies one of them."""
        column = column_of(self.snapshot, first)
        return (
            column != NO_COLUMN
            and column == column_of(self.snapshot, second)
            and sign_of(first) != sign_of(second)
            and limit_of(self, first) + limit_of(self, second) >= -1
        )

    def take_atom(self, literal: Literal) -> None:
        theory = self.snapshot.theory
        atom = theory.atoms[variable_of(literal)]
        limit = clamped(Q.ceiling(atom.constant)) - 1 if atom.is_strict else clamped(Q.floor(atom.constant))
        self.limits[variable_of(literal)] = limit
        if self.sums[atom.column].empty():
            weight: cython.long = 0
            for position in range(term_count(theory.forms, atom.column)):
                monomial = term_of(theory.forms, atom.column, position)
                self.sums[atom.column].push_back(Term(monomial.column, clamped(monomial.coefficient)))
                self.uses[monomial.column] += 1
                weight += abs(clamped(monomial.coefficient))
            self.fits &= weight <= HEAVIEST_SUM

    def is_hub(self, column: Column) -> cython.bint:
        """In a circuit those are the inputs, from which the other values grow."""
        return self.uses[column] >= HUB_FACTOR * self.mean_uses


@cython.cfunc
@cython.exceptval(check=False)
def clamped(number: Integer) -> cython.long:
    return Z.small_value(number) if Z.less(Z.absolute(number), Z.of(FAR)) else Z.sign(number) * FAR
