"""The clauses that an engine may not forget, taken out of it and listed by literal. Each is sorted.

The engine cannot tell a learned binary clause from a given one, so all of those count.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    BINARY,
    PERMANENT,
    ClauseRef,
    clause_after,
    clause_at,
    literals_of,
)
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.inprocessing.occurrences import ClauseId, Span, literals_in
from cython.cimports.farkas.solver.sat.literal import Literal, Variable, variable_of
from cython.cimports.farkas.solver.sat.trail import is_open, is_true
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.libc.stdint import uint64_t


class Occurrences:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.clauses = engine.clauses
        self.lists.resize(engine.trail.values.size())
        self.counts.resize(engine.trail.values.size(), 0)

    def take(self) -> None:
        """At level 0, after propagation. The engine is of no use until `give_back`."""
        pair = cython.declare(Literal[2])
        for literal in range(self.clauses.watches.size()):
            for watch in self.clauses.watches[literal]:
                if watch.clause == BINARY and literal < watch.blocker:
                    pair[0], pair[1] = literal, watch.blocker
                    self.take_clause(pair, 2)
            self.clauses.watches[literal].clear()
        reference: ClauseRef = 0
        while reference < self.clauses.arena.size():
            clause = clause_at(self.clauses, reference)
            if clause.glue == PERMANENT and self.take_clause(literals_of(clause), clause.size):
                clause.garbage = True
                self.spans.back().is_vivified = clause.is_vivified
            reference = clause_after(self.clauses, reference)

    def take_clause(self, literals: cython.pointer[Literal], size: cython.int) -> cython.bint:
        """Without its false literals. False if it has a true one."""
        self.clause.clear()
        for position in range(size):
            if is_true(self.engine.trail, literals[position]):
                return False
            if is_open(self.engine.trail, literals[position]):
                self.clause.push_back(literals[position])
        if self.engine.recorder is not None and self.clause.size() < size:
            self.first.clear()
            for position in range(size):
                self.first.push_back(literals[position])
            self.engine.recorder.admit(cython.address(self.first))  # so that it has a step for what is left
        sort(self.clause.begin(), self.clause.end())
        self.add()
        return True

    def give_back(self) -> None:
        """The binary clauses first, so that they lead the watch lists."""
        for is_long in range(2):
            if is_long:
                self.clauses.sweep(0, self.engine.trail.owners.size())
            for clause in range(self.spans.size()):
                if not self.spans[clause].is_removed and (self.spans[clause].size != 2) == is_long:
                    self.copy(clause, cython.address(self.clause))
                    reference: ClauseRef = self.clauses.arena.size()
                    self.engine.refuted |= not self.engine.integrate(cython.address(self.clause), PERMANENT)
                    if reference < self.clauses.arena.size():
                        clause_at(self.clauses, reference).is_vivified = self.spans[clause].is_vivified

    def add(self) -> None:
        """Enters `clause`."""
        span = Span(self.literals.size(), self.clause.size(), 0, False, False)
        for literal in self.clause:
            span.signature |= cython.cast(uint64_t, 1) << (variable_of(literal) & 63)
            self.literals.push_back(literal)
            self.lists[literal].push_back(self.spans.size())
            self.counts[literal] += 1
        self.spans.push_back(span)
        tick(self.engine.budget, 8 * span.size)

    def remove(self, clause: ClauseId) -> None:
        self.spans[clause].is_removed = True
        for position in range(self.spans[clause].size):
            self.counts[literals_in(self, clause)[position]] -= 1

    def having(self, literal: Literal) -> cython.pointer[vector[ClauseId]]:
        clauses = cython.address(self.lists[literal])
        if clauses.size() > self.counts[literal]:
            kept: cython.int = 0
            for clause in clauses[0]:
                clauses[0][kept] = clause
                kept += not self.spans[clause].is_removed
            clauses.resize(kept)
        tick(self.engine.budget, 1 + clauses.size())
        return clauses

    def resolve(self, first: ClauseId, second: ClauseId, pivot: Variable) -> cython.bint:
        """Leaves the resolvent in `clause`. False if it is a tautology."""
        left, right = literals_in(self, first), literals_in(self, second)
        left_end, right_end = left + self.spans[first].size, right + self.spans[second].size
        tick(self.engine.budget, self.spans[first].size + self.spans[second].size)
        self.clause.clear()
        while left != left_end or right != right_end:
            if right == right_end or (left != left_end and left[0] < right[0]):
                literal = left[0]
                left += 1
            else:
                literal = right[0]
                right += 1
            if variable_of(literal) == pivot:
                continue
            if self.clause.empty() or variable_of(self.clause.back()) != variable_of(literal):
                self.clause.push_back(literal)
            elif self.clause.back() != literal:
                return False
        return True

    def add_resolvent(self, first: ClauseId, second: ClauseId) -> None:
        """The one that `resolve` has just made of these."""
        if self.engine.recorder is not None:
            self.copy(first, cython.address(self.first))
            self.copy(second, cython.address(self.second))
            self.engine.recorder.note_resolvent(
                cython.address(self.first), cython.address(self.second), cython.address(self.clause)
            )
        self.add()

    def copy(self, clause: ClauseId, target: cython.pointer[vector[Literal]]) -> None:
        target.clear()
        for position in range(self.spans[clause].size):
            target.push_back(literals_in(self, clause)[position])
