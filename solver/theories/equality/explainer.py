"""Why members are equal: the literals on their path in the forest of merges.

That path does not change while both stay in one class, so a literal is explained only when a conflict needs
it. An equation that was asserted when it already held is no edge of the forest, but may shorten a path.
"""

import cython
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate, variable_of
from cython.cimports.farkas.solver.support.containers import reverse, vector
from cython.cimports.farkas.solver.theories.equality.egraph import (
    BY_CONGRUENCE,
    NO_MEMBER,
    Cause,
    EGraph,
    Member,
    argument_of,
)
from cython.cimports.farkas.solver.theories.equality.explainer import Step

MOST_LINKS_SEARCHED = cython.declare(cython.int, 32)
OFF_PATH = cython.declare(cython.int, -1)


class Explainer:
    def __init__(self, egraph: EGraph) -> None:
        self.egraph = egraph

    def begin(self, clause: cython.pointer[vector[Literal]]) -> None:
        """From now on, `equality` appends its false literals to this clause."""
        self.clause = clause
        self.usable = self.egraph.asserted.size()
        self.stamp += 1
        self.positions.resize(self.egraph.entries.size(), OFF_PATH)
        self.edge_stamps.resize(self.egraph.entries.size(), 0)

    def cause(self, cause: Cause, clause: cython.pointer[vector[Literal]]) -> None:
        self.begin(clause)
        self.usable = cause.asserted
        if cause.literal != NO_LITERAL:
            clause.push_back(negate(cause.literal))
        self.equality(cause.members[0], cause.members[1])
        self.equality(cause.members[2], cause.members[3])

    def equality(self, left: Member, right: Member) -> None:
        while True:
            if left != right:
                self.find_path(left, right)
                self.follow_path()
            if self.pairs.empty():
                return
            left, right = self.pairs[self.pairs.size() - 2], self.pairs.back()
            self.pairs.resize(self.pairs.size() - 2)

    def find_path(self, left: Member, right: Member) -> None:
        entries = self.egraph.entries.data()
        self.path.clear()
        while left != NO_MEMBER:
            self.positions[left] = self.path.size()
            self.path.push_back(left)
            left = entries[left].parent
        meeting = right
        while self.positions[meeting] == OFF_PATH:
            meeting = entries[meeting].parent
        while self.path.back() != meeting:
            self.positions[self.path.back()] = OFF_PATH
            self.path.pop_back()
        turn = self.path.size()
        while right != meeting:
            self.path.push_back(right)
            right = entries[right].parent
        reverse(self.path.begin() + turn, self.path.end())
        for position in range(turn, self.path.size()):
            self.positions[self.path[position]] = position

    def follow_path(self) -> None:
        entries = self.egraph.entries.data()
        position: cython.int = 0
        before: Member = NO_MEMBER  # where the last step started, if it was an equation
        while position + 1 < self.path.size():
            member = self.path[position]
            position = self.take_shortcut(start := position)
            is_equation: cython.bint = position != start
            if position == start:
                position += 1
                child = member if entries[member].parent == self.path[position] else self.path[position]
                why = entries[child].why
                is_equation = why >= 0
                if self.edge_stamps[child] != self.stamp and why >= 0:
                    self.clause.push_back(negate(why))
                elif self.edge_stamps[child] != self.stamp and why == BY_CONGRUENCE:
                    self.steps.push_back(Step(child, NO_MEMBER, entries[child].parent))
                    for index in range(entries[child].arity):
                        self.pairs.push_back(argument_of(self.egraph, child, index))
                        self.pairs.push_back(argument_of(self.egraph, entries[child].parent, index))
                self.edge_stamps[child] = self.stamp
            if is_equation and before != NO_MEMBER:
                self.steps.push_back(Step(before, member, self.path[position]))
            before = member if is_equation else NO_MEMBER
        for member in self.path:
            self.positions[member] = OFF_PATH

    def take_shortcut(self, position: cython.int) -> cython.int:
        """Uses any asserted equation that leads past the next member. Returns where it ends."""
        links = cython.address(self.egraph.links[self.path[position]])
        if position + 2 >= self.path.size() or links.size() > MOST_LINKS_SEARCHED:
            return position
        farthest = position + 1
        shortcut: Literal = NO_LITERAL
        for link in links[0]:
            if link.other != NO_MEMBER and self.positions[link.other] > farthest:
                place = self.egraph.places[variable_of(link.literal)]
                if place < self.usable and self.egraph.asserted[place] == link.literal:
                    farthest, shortcut = self.positions[link.other], link.literal
        if shortcut == NO_LITERAL:
            return position
        self.clause.push_back(negate(shortcut))
        return farthest
