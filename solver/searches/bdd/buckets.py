"""A conjunction of diagrams, with one bucket for each variable: what has that variable at its root.

Each bucket passes itself on to a lower one with its variable quantified away (bucket elimination). So values
that satisfy the buckets below a rank can always be extended to it, and the conjunction is satisfiable unless
ZERO turns up. No diagram of the whole formula is ever built.
"""

import cython
from cython.cimports.farkas.solver.sat.literal import Literal, is_negated, variable_of
from cython.cimports.farkas.solver.searches.bdd.diagrams import (
    ONE,
    ZERO,
    Diagram,
    Diagrams,
    Operation,
    Rank,
    cofactor,
    rank_of,
)
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap, sort, vector


class Buckets:
    def __init__(self, budget: Budget) -> None:
        self.diagrams = Diagrams(budget)

    def add_variable(self) -> Rank:
        """Above all others."""
        self.contents.push_back(ONE)
        self.forced.push_back(0)
        self.forced_seen.push_back(self.forced_count)
        self.is_pending.push_back(False)
        self.sources.resize(self.contents.size())
        return self.contents.size() - 1

    def add_clause(self, literals: cython.pointer[vector[Literal]]) -> None:
        """Conjoins a clause whose variables are ranks. It takes effect with `close`."""
        if self.is_refuted:
            return
        sort(literals.begin(), literals.end())
        clause: Diagram = ZERO
        for literal in literals[0]:
            rank = variable_of(literal)
            if rank == rank_of(self.diagrams, clause):
                if cofactor(self.diagrams, clause, rank, not is_negated(literal)) != ONE:
                    return  # it has the variable with both signs
            elif is_negated(literal):
                clause = self.diagrams.node(rank, ONE, clause)
            else:
                clause = self.diagrams.node(rank, clause, ONE)
        self.used.clear()
        self.conjoin(self.diagrams.restrict(clause, cython.address(self.forced), cython.address(self.used)))

    def conjoin(self, diagram: Diagram) -> None:
        if diagram == ONE or exhausted(self.diagrams.budget):
            return
        if diagram == ZERO:
            self.is_refuted = True
            return
        rank = rank_of(self.diagrams, diagram)
        conjunction = self.diagrams.apply(Operation.AND, self.contents[rank], diagram)
        if conjunction != self.contents[rank]:
            self.update(rank, conjunction)
            if not self.is_pending[rank]:
                self.is_pending[rank] = True
                self.pending.push_back(rank)
                push_heap(self.pending.begin(), self.pending.end())
        if self.diagrams.nodes.size() >= self.diagrams.collect_at:
            self.diagrams.collect(cython.address(self.contents))

    def update(self, rank: Rank, diagram: Diagram) -> None:
        self.contents[rank] = diagram
        for source in self.used:
            if self.sources[rank].empty() or self.sources[rank].back() != source:
                self.sources[rank].push_back(source)
        root = self.diagrams.nodes[diagram]
        if root.rank == rank and max(root.low, root.high) == ONE:
            self.forced[rank] = root.high - root.low
            self.forced_count += 1

    def close(self) -> None:
        """Passes all changes on."""
        self.changed.clear()
        while not self.pending.empty() and not self.is_refuted and not exhausted(self.diagrams.budget):
            pop_heap(self.pending.begin(), self.pending.end())
            rank = self.pending.back()
            self.pending.pop_back()
            self.is_pending[rank] = False
            self.changed.push_back(rank)
            if self.forced[rank] == 0:
                self.pass_on(rank)

    def pass_on(self, rank: Rank) -> None:
        if self.forced_seen[rank] < self.forced_count:
            self.forced_seen[rank] = self.forced_count
            self.used.clear()
            self.update(
                rank,
                self.diagrams.restrict(
                    self.contents[rank], cython.address(self.forced), cython.address(self.used)
                ),
            )
        self.quantifications += 1
        low = cofactor(self.diagrams, self.contents[rank], rank, False)
        high = cofactor(self.diagrams, self.contents[rank], rank, True)
        self.used.assign(1, rank)
        self.conjoin(self.diagrams.apply(Operation.OR, low, high))

    def find_culprits(self, is_culprit: cython.pointer[vector[cython.bint]]) -> None:
        """Marks the ranks whose buckets the refutation drew on."""
        is_culprit.assign(self.contents.size(), False)
        while not self.used.empty():
            rank = self.used.back()
            self.used.pop_back()
            if not is_culprit[0][rank]:
                is_culprit[0][rank] = True
                for position in range(self.sources[rank].size()):
                    self.used.push_back(self.sources[rank][position])
