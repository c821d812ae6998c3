"""The formulas that refinement has added, each under the node that it is about."""

import cython
from cython.cimports.farkas.solver.formula.graph import TRUE_REF, Graph, Ref, node_of
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, Note
from cython.cimports.farkas.solver.refinement.lemmas import NO_LEMMA, Lemma
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL, Literal


class Lemmas:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def add(self, owner: Ref, guard: Literal, formula: Ref, grounds: EntryId) -> None:
        """`guard` implies `formula`."""
        if formula != TRUE_REF:
            self.newest.resize(self.graph.nodes.size(), NO_LEMMA)
            self.entries.push_back(
                Lemma(node_of(owner), guard, formula, grounds, self.newest[node_of(owner)])
            )
            self.newest[node_of(owner)] = self.entries.size() - 1

    def add_axiom(self, owner: Ref, formula: Ref, note: Note, first: Ref, second: Ref) -> None:
        """One that follows from what the note says of two nodes."""
        grounds: EntryId = NO_ENTRY
        if (journal := self.graph.journal) is not None:
            journal.cite(journal.record(note, first, second, 0))
            grounds = journal.claim(Note.FOLLOWS, formula)
        self.add(owner, TRUE_LITERAL, formula, grounds)

    def date_new_nodes(self, generation: cython.int) -> None:
        self.generations.resize(self.graph.nodes.size(), generation)

    def forget(self, kept: cython.int) -> None:
        """After the graph has forgotten its part."""
        while self.entries.size() > kept:
            self.newest[self.entries.back().owner] = self.entries.back().older
            self.entries.pop_back()
        self.encoded = kept
        self.generations.resize(min(self.generations.size(), self.graph.nodes.size()))
