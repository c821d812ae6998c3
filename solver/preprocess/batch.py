"""The formulas that arrived together, on their way from the normalizer to the encoder.

A pass may substitute only variables that are new in the batch. Later batches see the substitution through the
carried references, so no eliminated variable ever comes back.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    is_complemented,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note, claim_for
from cython.cimports.farkas.solver.formula.linear import LinearBuilder
from cython.cimports.farkas.solver.preprocess.batch import index_of, is_new, node_count
from cython.cimports.farkas.solver.support.budget import Budget


class Batch:
    def __init__(self, linear: LinearBuilder, budget: Budget) -> None:
        self.graph = linear.graph
        self.linear = linear
        self.budget = budget

    def start(self) -> None:
        self.first = self.graph.nodes.size()
        self.roots.clear()
        self.carried.clear()

    def split_conjunctions(self) -> None:
        """Makes the roots, which are facts, a list of conjuncts without repeats."""
        self.seen.assign(node_count(self), 0)
        self.unsplit.clear()
        for position in range(self.roots.size() - 1, -1, -1):
            self.unsplit.push_back(self.roots[position])
        self.roots.clear()
        while not self.unsplit.empty():
            fact = self.unsplit.back()
            self.unsplit.pop_back()
            if is_new(self, fact):
                sign = 1 << is_complemented(fact)
                if self.seen[index_of(self, fact)] & sign:
                    continue
                self.seen[index_of(self, fact)] |= sign
                if shape_of(self.graph, fact) == Shape.CONJUNCTION and not is_complemented(fact):
                    for position in range(arity_of(self.graph, fact) - 1, -1, -1):
                        self.unsplit.push_back(operand(self.graph, fact, position))
                        if self.graph.journal is not None:
                            self.note_conjunct(fact, position)
                    continue
            if fact != TRUE_REF:
                self.roots.push_back(fact)

    def count_uses(self) -> None:
        self.graph.count_uses(cython.address(self.roots), self.first, cython.address(self.uses))

    def add_fact(self, fact: Ref) -> None:
        """One that follows from what the journal, if there is one, has just been told to cite."""
        self.roots.push_back(fact)
        if self.graph.journal is not None:
            self.graph.journal.establish(self.graph.journal.claim(Note.FOLLOWS, fact))

    def note_conjunct(self, fact: Ref, position: cython.int) -> None:
        whole, conjunct = claim_for(self.graph.journal, fact), operand(self.graph, fact, position)
        self.graph.journal.establish(self.graph.journal.conjunct(whole, position, conjunct))
