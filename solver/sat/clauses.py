"""The clause arena and the watch lists. Binary clauses exist only as their two watches.

Clauses lie in order of age, so those that a scope brought are a suffix of the arena, and popping it
costs no more than the scope did.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    BINARY,
    HEADER_WORDS,
    HIGHEST_GLUE,
    Clause,
    ClauseRef,
    Watch,
    clause_after,
    clause_at,
    is_reason,
    literals_of,
)
from cython.cimports.farkas.solver.sat.literal import Literal, Variable, positive, variable_of
from cython.cimports.farkas.solver.sat.trail import Reason, Trail, binary_reason
from cython.cimports.libc.string import memmove


class Clauses:
    def __init__(self, trail: Trail) -> None:
        self.trail = trail

    def add(self, literals: cython.pointer[Literal], size: cython.int, glue: cython.int) -> Reason:
        """Watches the first two of at least two literals. Returns the reason that would imply the first."""
        if size == 2:
            self.watches[literals[0]].push_back(Watch(literals[1], BINARY))
            self.watches[literals[1]].push_back(Watch(literals[0], BINARY))
            return binary_reason(literals[1])
        reference = self.arena.size()
        self.arena.resize(reference + HEADER_WORDS + size)
        clause = clause_at(self, reference)
        clause[0] = Clause(size, 2, min(glue, HIGHEST_GLUE), False, 1, False)
        memmove(literals_of(clause), literals, size * cython.sizeof(Literal))
        self.watch(reference)
        return reference

    def watch(self, reference: ClauseRef) -> None:
        literals = literals_of(clause_at(self, reference))
        self.watches[literals[0]].push_back(Watch(literals[1], reference))
        self.watches[literals[1]].push_back(Watch(literals[0], reference))

    def mark_stale(self, literal: Literal) -> None:
        if not self.is_stale[literal]:
            self.is_stale[literal] = True
            self.stale.push_back(literal)

    def sweep(self, start: ClauseRef, first_forgotten: Variable) -> None:
        """Compacts the arena from `start` on, without the garbage, which must not be a reason."""
        self.is_stale.resize(self.watches.size(), False)
        reference = start
        while reference < self.arena.size():
            self.mark_stale(literals_of(clause_at(self, reference))[0])
            self.mark_stale(literals_of(clause_at(self, reference))[1])
            reference = clause_after(self, reference)
        for literal in self.stale:
            kept: cython.int = 0
            for watch in self.watches[literal]:
                if watch.clause < start and variable_of(watch.blocker) < first_forgotten:
                    self.watches[literal][kept] = watch
                    kept += 1
            self.watches[literal].resize(kept)
            self.is_stale[literal] = False
        self.stale.clear()

        scope = self.scope_starts.size()
        while scope > 0 and self.scope_starts[scope - 1] >= start:
            scope -= 1
        reference = end = start
        while True:
            while scope < self.scope_starts.size() and self.scope_starts[scope] == reference:
                self.scope_starts[scope] = end
                scope += 1
            if reference == self.arena.size():
                break
            clause = clause_at(self, reference)
            words = HEADER_WORDS + clause.size
            if not clause.garbage:
                if is_reason(self, reference):
                    self.trail.assignments[variable_of(literals_of(clause)[0])].reason = end
                memmove(clause_at(self, end), clause, words * cython.sizeof(Literal))
                self.watch(end)
                end += words
            reference += words
        self.arena.resize(end)

    def push_scope(self) -> None:
        self.scope_starts.push_back(self.arena.size())

    def pop_scope(self, first_forgotten: Variable) -> None:
        """Deletes the clauses that mention a variable from `first_forgotten` on. Others stay valid."""
        start = self.scope_starts.back()
        self.scope_starts.pop_back()
        reference = start
        while reference < self.arena.size():
            clause = clause_at(self, reference)
            for position in range(clause.size):
                clause.garbage |= variable_of(literals_of(clause)[position]) >= first_forgotten
            reference = clause_after(self, reference)
        self.is_stale.resize(self.watches.size(), False)
        for literal in range(positive(first_forgotten), self.watches.size()):
            for watch in self.watches[literal]:
                self.mark_stale(watch.blocker)
        self.sweep(start, first_forgotten)
        self.watches.resize(positive(first_forgotten))
