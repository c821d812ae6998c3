"""The partial assignment, in the order it was made. Theories add their atoms and consequences to it."""

import cython
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL, Variable, negate, positive, variable_of
from cython.cimports.farkas.solver.sat.trail import DECIDED, NO_THEORY, Assignment, assign


class Trail:
    def __init__(self) -> None:
        self.first_reasoned_level = 1
        assign(self, positive(self.new_variable(NO_THEORY)), DECIDED)

    def new_variable(self, owner: cython.int) -> Variable:
        self.values.push_back(0)
        self.values.push_back(0)
        self.assignments.push_back(Assignment(0, DECIDED))
        self.owners.push_back(owner)
        self.is_optional.push_back(owner != NO_THEORY)
        return self.owners.size() - 1

    def promote(self, variable: Variable) -> None:
        """Atoms start out optional."""
        if self.is_optional[variable]:
            self.is_optional[variable] = False
            self.promoted.push_back(variable)

    def open_level(self) -> None:
        self.level_starts.push_back(self.literals.size())
        self.level += 1

    def backtrack(self, level: cython.int) -> None:
        kept = self.level_starts[level]
        for position in range(kept, self.literals.size()):
            literal = self.literals[position]
            self.values[literal] = 0
            self.values[negate(literal)] = 0
        self.literals.resize(kept)
        self.level_starts.resize(level)
        self.level = level
        self.propagated = min(self.propagated, kept)

    def forget_variables(self, first: Variable, settled: cython.int) -> None:
        """At level 0. None of the first `settled` literals is on a variable from `first` on."""
        kept = settled
        for position in range(settled, self.literals.size()):
            if variable_of(self.literals[position]) < first:
                self.literals[kept] = self.literals[position]
                kept += 1
        self.literals.resize(kept)
        self.propagated = min(self.propagated, settled)
        self.values.resize(2 * first)
        self.assignments.resize(first)
        self.owners.resize(first)
        self.is_optional.resize(first)
        self.request = TRUE_LITERAL
