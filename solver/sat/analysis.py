"""Conflict analysis: resolution to the first unique implication point, then recursive minimization."""

import cython
from cython.cimports.farkas.solver.sat.analysis import Mark
from cython.cimports.farkas.solver.sat.clauses import PERMANENT, Clause, Clauses, clause_at, literals_of
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate, variable_of
from cython.cimports.farkas.solver.sat.theory import Theories
from cython.cimports.farkas.solver.sat.trail import (
    BY_THEORY,
    DECIDED,
    Trail,
    level_of,
    other_literal,
    reason_of,
)
from cython.cimports.farkas.solver.support.containers import vector

DEEPEST_MINIMIZATION = cython.declare(cython.int, 200)


class Analysis:
    def __init__(self, trail: Trail, clauses: Clauses, theories: Theories) -> None:
        self.trail = trail
        self.clauses = clauses
        self.theories = theories

    def analyze(self, conflict: cython.pointer[vector[Literal]]) -> cython.int:
        """Learns from a false clause with a literal on the current level. Returns the level to jump to."""
        self.marks.resize(self.trail.owners.size(), Mark.UNSEEN)
        self.level_stamps.resize(self.trail.level + 1, 0)
        self.involved.clear()
        self.resolved.clear()
        self.learned.assign(1, NO_LITERAL)
        self.antecedents = conflict[0]
        position = self.trail.literals.size()
        unresolved: cython.int = 0
        while True:
            for literal in self.antecedents:
                level = level_of(self.trail, literal)
                if level > 0 and self.marks[variable_of(literal)] == Mark.UNSEEN:
                    self.marks[variable_of(literal)] = Mark.SEEN
                    self.involved.push_back(variable_of(literal))
                    if level == self.trail.level:
                        unresolved += 1
                    else:
                        self.learned.push_back(literal)
            self.antecedents.clear()
            position -= 1
            while self.marks[variable_of(self.trail.literals[position])] == Mark.UNSEEN:
                position -= 1
            pivot = self.trail.literals[position]
            self.resolved.push_back(pivot)
            unresolved -= 1
            if unresolved == 0:
                break
            self.push_antecedents(pivot)
            if reason_of(self.trail, pivot) >= 0:
                self.refresh(clause_at(self.clauses, reason_of(self.trail, pivot)))
        self.learned[0] = negate(pivot)
        self.minimize()
        for variable in self.involved:
            self.marks[variable] = Mark.UNSEEN

        self.glue = max(1, self.stamp_levels(self.learned.data(), self.learned.size()) - 1)
        for position in range(2, self.learned.size()):
            if level_of(self.trail, self.learned[position]) > level_of(self.trail, self.learned[1]):
                self.learned[1], self.learned[position] = self.learned[position], self.learned[1]
        return level_of(self.trail, self.learned[1]) if self.learned.size() > 1 else 0

    def involve_reasons(self, depth: cython.long) -> None:
        """Adds to `involved` what implied the learned literals, up to `depth` steps back.

        Those variables decide whether the conflict comes again: Liang and others call them the reason side.
        """
        for variable in self.involved:
            self.marks[variable] = Mark.SEEN
        self.frontier = self.learned
        while depth > 0 and not self.frontier.empty():
            depth -= 1
            for literal in self.frontier:
                if reason_of(self.trail, literal) != DECIDED:
                    self.push_antecedents(negate(literal))
            self.frontier.clear()
            for literal in self.antecedents:
                if level_of(self.trail, literal) > 0 and self.marks[variable_of(literal)] == Mark.UNSEEN:
                    self.marks[variable_of(literal)] = Mark.SEEN
                    self.involved.push_back(variable_of(literal))
                    self.frontier.push_back(literal)
            self.antecedents.clear()
        for variable in self.involved:
            self.marks[variable] = Mark.UNSEEN

    def failed_assumptions(self, assumption: Literal, failed: cython.pointer[vector[Literal]]) -> None:
        """Collects a false assumption and the earlier ones that falsify it. All decisions are assumptions."""
        self.marks.resize(self.trail.owners.size(), Mark.UNSEEN)
        failed.push_back(assumption)
        self.antecedents.assign(1, assumption)
        while not self.antecedents.empty():
            literal = negate(self.antecedents.back())
            self.antecedents.pop_back()
            if level_of(self.trail, literal) == 0 or self.marks[variable_of(literal)] == Mark.SEEN:
                continue
            self.marks[variable_of(literal)] = Mark.SEEN
            self.probed.push_back(variable_of(literal))
            if reason_of(self.trail, literal) == DECIDED:
                failed.push_back(literal)
            else:
                self.push_antecedents(literal)
        for variable in self.probed:
            self.marks[variable] = Mark.UNSEEN
        self.probed.clear()

    def push_antecedents(self, literal: Literal) -> None:
        """Pushes the rest of the clause that implied `literal`."""
        reason = reason_of(self.trail, literal)
        if reason >= 0:
            clause = clause_at(self.clauses, reason)
            for position in range(1, clause.size):
                self.antecedents.push_back(literals_of(clause)[position])
        elif reason == BY_THEORY:
            self.theories.explain(literal, cython.address(self.antecedents))
        else:
            self.antecedents.push_back(other_literal(reason))

    def refresh(self, clause: cython.pointer[Clause]) -> None:
        if clause.glue == PERMANENT:
            return
        clause.recently_used = 2
        if clause.glue > 2:
            clause.glue = max(1, min(clause.glue, self.stamp_levels(literals_of(clause), clause.size)))

    def minimize(self) -> None:
        self.stamp_levels(self.learned.data(), self.learned.size())
        kept: cython.int = 1
        for position in range(1, self.learned.size()):
            if not self.follows(negate(self.learned[position]), 0):
                self.learned[kept] = self.learned[position]
                kept += 1
        self.learned.resize(kept)
        for variable in self.probed:
            self.marks[variable] = Mark.UNSEEN
        self.probed.clear()

    def follows(self, literal: Literal, depth: cython.int) -> cython.bint:
        """Whether the negations of the other learned literals imply the true `literal`."""
        if reason_of(self.trail, literal) == DECIDED or depth > DEEPEST_MINIMIZATION:
            return False
        start = self.antecedents.size()
        self.push_antecedents(literal)
        result: cython.bint = True
        for position in range(start, self.antecedents.size()):
            antecedent = self.antecedents[position]
            variable = variable_of(antecedent)
            level = level_of(self.trail, antecedent)
            if level == 0:
                continue
            if self.marks[variable] == Mark.UNSEEN:
                redundant: cython.bint = self.level_stamps[level] == self.stamp and self.follows(
                    negate(antecedent), depth + 1
                )
                self.marks[variable] = Mark.REDUNDANT if redundant else Mark.NEEDED
                self.probed.push_back(variable)
            if self.marks[variable] == Mark.NEEDED:
                result = False
                break
        self.antecedents.resize(start)
        return result

    def stamp_levels(self, literals: cython.pointer[Literal], size: cython.int) -> cython.int:
        """Stamps the levels of these assigned literals, and counts them."""
        self.stamp += 1
        count: cython.int = 0
        for position in range(size):
            level = level_of(self.trail, literals[position])
            count += self.level_stamps[level] != self.stamp
            self.level_stamps[level] = self.stamp
        return count
