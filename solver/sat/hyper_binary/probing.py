"""Propagates one literal, binary clauses first, and learns a binary clause wherever a longer one is needed.

So every literal is implied through a binary clause, the implications form a tree, and the first unique
implication point of some literals is their nearest common ancestor. These are FastVisit, BinaryWalk and
FindUIP of Gershman's thesis, 2.4. Each returns a failed literal, or NO_LITERAL. No theory hears of a probe.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    BINARY,
    PERMANENT,
    Clause,
    ClauseRef,
    Clauses,
    Watch,
    clause_at,
    literals_of,
)
from cython.cimports.farkas.solver.sat.hyper_binary.probing import Step
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate
from cython.cimports.farkas.solver.sat.trail import (
    DECIDED,
    assign,
    binary_reason,
    is_false,
    is_true,
    level_of,
)


class Probing:
    def __init__(self, clauses: Clauses) -> None:
        self.trail = clauses.trail
        self.clauses = clauses

    def visit(self, root: Literal) -> Literal:
        """From level 0, with all units propagated, and back to it."""
        self.parents.resize(self.clauses.watches.size())
        self.positions.resize(self.clauses.watches.size())
        self.resolvents.clear()
        queue = self.trail.literals.size()
        self.trail.open_level()
        failed = self.walk(root, NO_LITERAL)
        while failed == NO_LITERAL and queue < self.trail.literals.size():
            failed = self.visit_long_clauses(negate(self.trail.literals[queue]))
            queue += 1
        self.trail.backtrack(0)
        return failed

    def walk(self, start: Literal, parent: Literal) -> Literal:
        """Assigns, depth first, all that an open literal implies through binary clauses."""
        self.path.clear()
        self.reach(start, parent)
        while not self.path.empty():
            step = self.path.data() + self.path.size() - 1
            if step.next_watch == self.clauses.watches[negate(step.literal)].size():
                self.path.pop_back()
                continue
            watch = self.clauses.watches[negate(step.literal)][step.next_watch]
            step.next_watch += 1
            if watch.clause != BINARY or is_true(self.trail, watch.blocker):
                continue
            if is_false(self.trail, watch.blocker):
                return self.dominator(step.literal, negate(watch.blocker))
            self.reach(watch.blocker, step.literal)
        return NO_LITERAL

    def reach(self, literal: Literal, parent: Literal) -> None:
        self.parents[literal] = parent
        self.positions[literal] = self.trail.literals.size()
        assign(self.trail, literal, DECIDED if parent == NO_LITERAL else binary_reason(negate(parent)))
        self.path.push_back(Step(literal, 0))
        self.steps += 1 + self.clauses.watches[negate(literal)].size()

    def visit_long_clauses(self, falsified: Literal) -> Literal:
        """By position, since a resolvent may join the very list."""
        watches = cython.address(self.clauses.watches[falsified])
        position: cython.int = 0
        while position < watches.size():
            watch = watches[0][position]
            if watch.clause == BINARY or is_true(self.trail, watch.blocker):
                position += 1
            elif self.rewatch(watch.clause, falsified):
                watches[0][position] = watches.back()
                watches.pop_back()
            elif (failed := self.resolve(clause_at(self.clauses, watch.clause))) != NO_LITERAL:
                return failed
            else:
                position += 1
        return NO_LITERAL

    def rewatch(self, reference: ClauseRef, falsified: Literal) -> cython.bint:
        """Whether another literal takes over the watch. If not, all but the first are false."""
        clause = clause_at(self.clauses, reference)
        literals = literals_of(clause)
        literals[0] ^= literals[1] ^ falsified
        literals[1] = falsified
        position = clause.resume
        for _ in range(2, clause.size):
            self.steps += 1
            if not is_false(self.trail, literals[position]):
                clause.resume = position
                literals[1], literals[position] = literals[position], falsified
                self.clauses.watches[literals[1]].push_back(Watch(literals[0], reference))
                return True
            position = position + 1 if position + 1 < clause.size else 2
        return False

    def resolve(self, clause: cython.pointer[Clause]) -> Literal:
        """Hyper-binary resolution on a clause whose literals are false, except perhaps the first."""
        literals = literals_of(clause)
        implied = literals[0]
        if is_true(self.trail, implied):
            return NO_LITERAL
        source = negate(literals[1])
        for position in range(clause.size):
            if is_false(self.trail, literals[position]) and level_of(self.trail, literals[position]) > 0:
                source = self.dominator(source, negate(literals[position]))
        if is_false(self.trail, implied):
            return source
        self.resolvents.push_back(negate(source))
        self.resolvents.push_back(implied)
        self.clauses.add(self.resolvents.data() + self.resolvents.size() - 2, 2, PERMANENT)
        return self.walk(implied, source)

    def dominator(self, first: Literal, second: Literal) -> Literal:
        while first != second:
            self.steps += 1
            if self.positions[first] > self.positions[second]:
                first = self.parents[first]
            else:
                second = self.parents[second]
        return first
