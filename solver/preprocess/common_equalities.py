"""Adds the equalities that every side of a disjunction implies, which no atom of the input may state.

Without them, a chain of n diamonds of equalities takes 2^n conflicts.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    Ref,
    Shape,
    arity_of,
    complement,
    is_complemented,
    node_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import definition_of
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.preprocess.common_equalities import Candidate, by_blocks
from cython.cimports.farkas.solver.support.containers import sort


class CommonEqualities:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.graph = batch.graph

    def run(self) -> cython.int:
        """Returns how many it added."""
        facts = self.batch.roots.size()
        self.leaders.assign(self.graph.nodes.size(), NO_REF)
        for position in range(facts):
            fact = self.batch.roots[position]
            if shape_of(self.graph, fact) == Shape.CONJUNCTION and is_complemented(fact):
                self.intersect(fact)
                for candidate in self.candidates:
                    if candidate.object != candidate.block:
                        if self.graph.journal is not None:
                            self.cite(fact)
                        self.batch.add_fact(self.batch.objects.same(candidate.block, candidate.object))
        return self.batch.roots.size() - facts

    def cite(self, disjunction: Ref) -> None:
        self.graph.journal.cite_fact(disjunction)
        self.graph.journal.cite(definition_of(disjunction))
        for position in range(arity_of(self.graph, disjunction)):
            self.graph.journal.cite(definition_of(operand(self.graph, disjunction, position)))

    def intersect(self, disjunction: Ref) -> None:
        self.candidates.clear()
        for position in range(arity_of(self.graph, disjunction)):
            self.join_equalities(complement(operand(self.graph, disjunction, position)))
            for index in range(self.joined.size() if position == 0 else 0):
                self.candidates.push_back(Candidate(NO_REF, NO_REF, self.joined[index]))
            self.refine()
            for object in self.joined:
                self.leaders[node_of(object)] = NO_REF
            self.joined.clear()
            if self.candidates.empty():
                return

    def join_equalities(self, disjunct: Ref) -> None:
        if shape_of(self.graph, disjunct) != Shape.CONJUNCTION:
            self.join(disjunct)
        elif not is_complemented(disjunct):
            for position in range(arity_of(self.graph, disjunct)):
                self.join(operand(self.graph, disjunct, position))

    def join(self, formula: Ref) -> None:
        if shape_of(self.graph, formula) != Shape.SAME or is_complemented(formula):
            return
        for position in range(2):
            object = operand(self.graph, formula, position)
            if self.leaders[node_of(object)] == NO_REF:
                self.leaders[node_of(object)] = object
                self.joined.push_back(object)
        first = self.leader(operand(self.graph, formula, 0))
        self.leaders[node_of(self.leader(operand(self.graph, formula, 1)))] = first

    def leader(self, object: Ref) -> Ref:
        while self.leaders[node_of(object)] not in (NO_REF, object):
            self.leaders[node_of(object)] = self.leaders[node_of(self.leaders[node_of(object)])]
            object = self.leaders[node_of(object)]
        return object

    def refine(self) -> None:
        """Splits the blocks by the classes, and drops those that are left with one object."""
        for position in range(self.candidates.size()):
            self.candidates[position].leader = self.leader(self.candidates[position].object)
        sort(self.candidates.begin(), self.candidates.end(), by_blocks)
        kept: cython.int = 0
        start: cython.int = 0
        while start < self.candidates.size():
            head = self.candidates[start]
            end = start + 1
            while (
                end < self.candidates.size()
                and self.candidates[end].block == head.block
                and self.candidates[end].leader == head.leader
            ):
                end += 1
            for position in range(start, end if end > start + 1 else start):
                self.candidates[kept] = Candidate(head.object, NO_REF, self.candidates[position].object)
                kept += 1
            start = end
        self.candidates.resize(kept)
