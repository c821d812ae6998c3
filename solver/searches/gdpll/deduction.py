"""Derives the clause that a conflict teaches: by the shadow rule (figure 2), and by resolution.

The paper has only the first. Resolution removes the literals that unit propagation implied, propositions
among them, until the clause rules out the latest choice: a number, or a truth value.
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.sat.clauses import BINARY, Clauses, clause_at
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, is_negated, negate, variable_of
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, DECIDED, is_false, level_of, reason_of
from cython.cimports.farkas.solver.searches.gdpll.feasible import (
    Premise,
    premise_literal,
    premise_size,
    reason_premise,
)
from cython.cimports.farkas.solver.searches.gdpll.structure import Structure
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, tick
from cython.cimports.farkas.solver.support.containers import vector

TICKS_PER_COMBINATION = cython.declare(cython.long, 60)


class Deduction:
    def __init__(self, clauses: Clauses, structure: Structure, budget: Budget) -> None:
        self.trail = clauses.trail
        self.clauses = clauses
        self.structure = structure
        self.budget = budget

    def clear(self) -> None:
        for literal in self.clause:
            self.is_member[variable_of(literal)] = False
        self.clause.clear()

    def add(self, literal: Literal) -> None:
        if variable_of(literal) >= self.is_member.size():
            self.is_member.resize(self.trail.owners.size(), False)
        if level_of(self.trail, literal) == 0:
            if self.log is not None:
                self.log.use_unit(negate(literal))
        elif not self.is_member[variable_of(literal)]:
            self.is_member[variable_of(literal)] = True
            self.clause.push_back(literal)

    def add_shadow(self, chain: cython.pointer[vector[Premise]]) -> cython.bint:
        """Applies the rule along clauses whose forbidden intervals cover the line. Collects garbage.

        The clause so far bounds the variable only by `lowers`. False if the budget ran out.
        """
        for premise in chain[0]:
            self.lowers.swap(self.next_lowers)
            self.next_lowers.clear()
            if self.log is not None:
                self.log.use(premise)
            if premise.clause != BINARY:
                clause_at(self.clauses, premise.clause).recently_used = 1
            for position in range(premise_size(self.clauses, premise)):
                literal = premise_literal(self.clauses, premise, position)
                if is_false(self.trail, literal):
                    self.add(literal)
                elif is_negated(literal):
                    self.next_lowers.push_back(literal)
                else:
                    for lower in self.lowers:
                        tick(self.budget, TICKS_PER_COMBINATION + collect_garbage())
                        if exhausted(self.budget):
                            return False
                        self.add(self.structure.combine(lower, literal))
        self.shadows += chain.size() - 1
        return True

    def resolve(self, implied: Literal) -> None:
        """Leaves the negation of `implied` in `clause`, but no longer as a member."""
        self.resolutions += 1
        premise = reason_premise(self.trail, implied)
        if self.log is not None:
            self.log.use(premise)
        if premise.clause != BINARY:
            clause_at(self.clauses, premise.clause).recently_used = 1
        tick(self.budget, premise_size(self.clauses, premise))
        for position in range(premise_size(self.clauses, premise)):
            self.add(premise_literal(self.clauses, premise, position))
        self.is_member[variable_of(implied)] = False

    def settle(self) -> None:
        """Until the clause's highest level has one literal, or only those that a number made false.

        The two literals of the highest levels then come first.
        """
        while True:
            self.drop_redundant()
            self.bring_forward(0)
            if self.clause.empty() or not self.resolve_level(level_of(self.trail, self.clause[0])):
                break
        self.bring_forward(1)

    def resolve_level(self, level: cython.int) -> cython.bint:
        """Whether there was anything to resolve."""
        resolutions = self.resolutions
        end = self.trail.level_starts[level] if level < self.trail.level else self.trail.literals.size()
        counted: cython.int = 0
        on_level: cython.int = 0
        for position in range(end - 1, self.trail.level_starts[level - 1] - 1, -1):
            while counted < self.clause.size():
                on_level += level_of(self.trail, self.clause[counted]) == level
                counted += 1
            literal = self.trail.literals[position]
            if on_level == 1 or reason_of(self.trail, literal) == BY_THEORY:
                break
            if self.is_member[variable_of(literal)]:
                self.resolve(literal)
                on_level -= 1
        return self.resolutions > resolutions

    def drop_redundant(self) -> None:
        """Keeps the members, and of those that bound one form from one side only the weakest."""
        self.is_member.resize(self.trail.owners.size(), False)
        self.weakest.resize(2 * self.structure.forms.definitions.size(), NO_LITERAL)
        tick(self.budget, 2 * self.clause.size())
        for literal in self.clause:
            direction = self.direction_of(literal)
            if direction >= 0 and self.is_member[variable_of(literal)]:
                if self.weakest[direction] == NO_LITERAL:
                    self.weakest[direction] = literal
                elif self.implies(literal, self.weakest[direction]):
                    self.is_member[variable_of(literal)] = False
                else:
                    self.is_member[variable_of(self.weakest[direction])] = False
                    self.weakest[direction] = literal
        kept: cython.int = 0
        for literal in self.clause:
            if self.is_member[variable_of(literal)]:
                if self.direction_of(literal) >= 0:
                    self.weakest[self.direction_of(literal)] = NO_LITERAL
                self.clause[kept] = literal
                kept += 1
        self.clause.resize(kept)

    def direction_of(self, literal: Literal) -> cython.int:
        """Negative for a proposition."""
        return 2 * self.structure.constraints[variable_of(literal)].form + is_negated(literal)

    def implies(self, first: Literal, second: Literal) -> cython.bint:
        """For two different literals of one direction."""
        one = cython.address(self.structure.constraints[variable_of(first)])
        order = Q.compare(one.constant, self.structure.constraints[variable_of(second)].constant)
        is_lower: cython.bint = order < 0 or (order == 0 and one.is_strict)
        return is_lower != is_negated(first)

    def bring_forward(self, position: cython.int) -> None:
        """Puts a literal of the highest level from `position` on there."""
        literals = self.clause.data()
        for other in range(position + 1, self.clause.size()):
            if level_of(self.trail, literals[other]) > level_of(self.trail, literals[position]):
                literals[position], literals[other] = literals[other], literals[position]

    def trace_assumptions(self, refuted: Literal) -> None:
        """While only assumptions are decided: leaves the negations of those that make `refuted` false."""
        self.clear()
        self.is_member.resize(self.trail.owners.size(), False)
        self.add(refuted)
        for position in range(self.trail.literals.size() - 1, -1, -1):
            literal = self.trail.literals[position]
            if self.is_member[variable_of(literal)] and reason_of(self.trail, literal) != DECIDED:
                self.resolve(literal)
