"""Reads a nest of selections as a switch: each distinct leaf once, with the condition that leads to it.

The nest ends at selections that something else uses too. In a run of tests x = 1, x = 2, ... the tests
exclude each other, so a case need not mention those before it.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    TRUE_REF,
    Ref,
    Shape,
    complement,
    node_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, Note, definition_of
from cython.cimports.farkas.solver.formula.logic import both, conjunction
from cython.cimports.farkas.solver.preprocess.batch import Batch, index_of, is_private, node_count
from cython.cimports.farkas.solver.preprocess.switches import Arm, by_value
from cython.cimports.farkas.solver.support.containers import sort, vector


class Switches:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.graph = batch.graph

    def arms_of(self, nest: Ref) -> cython.pointer[vector[Arm]]:
        """For a selection of the batch, after `count_uses`. Valid until the next call."""
        self.slots.resize(node_count(self.batch), -1)
        index = index_of(self.batch, nest)
        if self.slots[index] >= 0:
            return cython.address(self.flattened[self.slots[index]])
        self.leaves.clear()
        self.nest = nest
        self.open_chain(Arm(nest, TRUE_REF, NO_ENTRY))
        while not self.unopened.empty():
            arm = self.unopened.back()
            self.unopened.pop_back()
            if shape_of(self.graph, arm.value) == Shape.SELECTION and is_private(self.batch, arm.value):
                self.open_chain(arm)
            else:
                self.leaves.push_back(arm)

        self.slots[index] = self.flattened.size()
        self.flattened.resize(self.flattened.size() + 1)
        arms = cython.address(self.flattened[self.slots[index]])
        sort(self.leaves.begin(), self.leaves.end(), by_value)
        for position in range(self.leaves.size()):
            self.guards.push_back(complement(self.leaves[position].guard))
            if self.graph.journal is not None:
                self.graph.journal.cite(self.leaves[position].claim)
            if (
                position + 1 == self.leaves.size()
                or self.leaves[position + 1].value != self.leaves[position].value
            ):
                guard = complement(conjunction(self.graph, self.guards.data(), self.guards.size()))
                arms.push_back(Arm(self.leaves[position].value, guard, NO_ENTRY))
                if self.graph.journal is not None:
                    arms.back().claim = self.graph.journal.record(
                        Note.GUARD, arms.back().value, guard, NO_ENTRY
                    )
                self.guards.clear()
        if self.graph.journal is not None:
            for arm in arms[0]:
                self.graph.journal.cite(arm.claim)
            self.grounds.push_back(self.graph.journal.claim(Note.SWITCH, TRUE_REF))
        return arms

    def open_chain(self, chain: Arm) -> None:
        """Follows the else branches for as long as they test the same form for equality."""
        self.last_run.resize(self.graph.nodes.size(), 0)
        self.runs += 1
        selection = chain.value
        first_test = operand(self.graph, selection, 0)
        self.guards.assign(1, chain.guard)
        while True:
            test = operand(self.graph, selection, 0)
            if self.last_run[node_of(test)] != self.runs:
                self.last_run[node_of(test)] = self.runs
                self.add_arm(
                    chain, selection, operand(self.graph, selection, 1), both(self.graph, chain.guard, test)
                )
                self.guards.push_back(complement(test))
            last, selection = selection, operand(self.graph, selection, 2)
            if shape_of(self.graph, selection) != Shape.SELECTION or not is_private(self.batch, selection):
                break
            test = operand(self.graph, selection, 0)
            if shape_of(self.graph, test) != Shape.EQUALS or shape_of(self.graph, first_test) != Shape.EQUALS:
                break
            if operand(self.graph, test, 0) != operand(self.graph, first_test, 0):
                break
        self.add_arm(chain, last, selection, conjunction(self.graph, self.guards.data(), self.guards.size()))
        self.guards.clear()

    def add_arm(self, chain: Arm, last: Ref, value: Ref, guard: Ref) -> None:
        """One that leaves a chain at its selection `last`."""
        claim: EntryId = NO_ENTRY
        if self.graph.journal is not None:
            self.graph.journal.cite(definition_of(last))
            self.graph.journal.cite(chain.claim)
            claim = self.graph.journal.record(Note.SWITCHED, self.nest, value, guard)
        self.unopened.push_back(Arm(value, guard, claim))
