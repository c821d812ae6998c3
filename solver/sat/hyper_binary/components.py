"""The strongly connected components of the binary implication graph, by Tarjan's algorithm.

The literals of a component are equivalent. The graph is the engine's: the binary watches of ¬u are u's edges.
"""

from cython.cimports.farkas.solver.sat.clauses import BINARY, Clauses
from cython.cimports.farkas.solver.sat.hyper_binary.components import Descent
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate
from cython.cimports.libc.limits import INT_MAX


class Components:
    def __init__(self, clauses: Clauses) -> None:
        self.clauses = clauses

    def find(self) -> None:
        literals = self.clauses.watches.size()
        self.representatives.resize(literals)
        self.lowest.assign(literals, 0)
        self.finished.clear()
        self.discovered = 0
        for start in range(literals):
            if not self.lowest[start]:
                self.enter(start)
            while not self.path.empty():
                descent = self.path.data() + self.path.size() - 1
                literal = descent.literal
                if descent.next_watch == self.clauses.watches[negate(literal)].size():
                    if self.lowest[literal] == descent.number:
                        self.close(literal)
                    self.path.pop_back()
                    continue
                watch = self.clauses.watches[negate(literal)][descent.next_watch]
                if watch.clause != BINARY:
                    descent.next_watch += 1
                elif self.lowest[watch.blocker]:
                    self.lowest[literal] = min(self.lowest[literal], self.lowest[watch.blocker])
                    descent.next_watch += 1
                else:
                    self.enter(watch.blocker)  # and come back to this edge

    def enter(self, literal: Literal) -> None:
        self.discovered += 1
        self.lowest[literal] = self.discovered
        self.unfinished.push_back(literal)
        self.path.push_back(Descent(literal, 0, self.discovered))

    def close(self, entrance: Literal) -> None:
        first = self.finished.size()
        oldest = entrance
        member: Literal = NO_LITERAL
        while member != entrance:
            member = self.unfinished.back()
            self.unfinished.pop_back()
            self.finished.push_back(member)
            self.lowest[member] = INT_MAX
            oldest = min(oldest, member)
        for position in range(first, self.finished.size()):
            self.representatives[self.finished[position]] = oldest
