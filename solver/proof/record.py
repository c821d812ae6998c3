"""All that a context keeps for a proof while it works: the journal, and the engine's resolutions."""

import cython
from cython.cimports.farkas.solver.formula.graph import Graph
from cython.cimports.farkas.solver.formula.journal import Journal
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.proof.resolution import RecorderMark, ResolutionRecorder
from cython.cimports.farkas.solver.proof.steps import NO_STEP, StepId
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.support.containers import vector

from farkas.solver.proof.errors import ProofFailure


@cython.final
@cython.cclass
class Record:
    engine: Engine
    graph: Graph
    journal: Journal
    recorder: ResolutionRecorder
    marks: vector[RecorderMark]  # by scope
    numbers: vector[cython.int]  # likewise: how many the journal had
    assumable: dict[tuple[int, int], int]  # claims, by the term and its literal
    has_popped = cython.declare(cython.bint, visibility="readonly")
    # Of the last UNSAT.
    has_refutation: cython.bint
    refutation: StepId
    logging_search: object

    def __init__(self, context: Context) -> None:
        """For a new context."""
        self.engine, self.graph = context.engine, context.graph
        self.recorder = ResolutionRecorder(self.engine)
        self.journal = self.recorder.journal = self.graph.journal = self.engine.theories.journal = Journal()
        self.assumable = {}

    def note_assumable(self, term: int, literal: int, claim: int) -> None:
        self.assumable.setdefault((term, literal), claim)

    def note_refutation(self, search: Search) -> None:
        """While the engine's trail still explains it."""
        self.recorder.settle_units()
        self.logging_search = search if search.keeps_own_log else None
        if self.logging_search is None:
            self.refutation = self.recorder.refute_assumptions(cython.address(self.engine.failed))
        self.has_refutation = (
            search.keeps_own_log or self.refutation != NO_STEP or not self.engine.failed.empty()
        )

    def proof(self, context: Context, assumed: list[tuple[int, int]]) -> object:
        """Given the terms that the refutation assumes, with their literals. None if the budget ran out."""
        from farkas.solver.proof.elaboration import Elaboration

        if not self.has_refutation:
            raise ProofFailure("the refutation was not recorded")
        claims = [self.assumable[pair] for pair in assumed]
        return Elaboration(context, self.recorder).run(self.refutation, self.logging_search, claims)

    def settle(self) -> None:
        """Before the engine pops a scope."""
        self.engine.backtrack(0)
        self.recorder.settle_units()

    def push(self) -> None:
        """After the engine has."""
        recorder = self.recorder
        recorder.settle_units()
        steps, variables = recorder.steps.steps.size(), self.engine.trail.owners.size()
        entries, nodes = self.journal.entries.size(), self.graph.nodes.size()
        self.marks.push_back(
            RecorderMark(steps, recorder.known.size(), recorder.settled, variables, entries, nodes)
        )
        self.numbers.push_back(self.journal.numbers.size())

    def pop(self) -> None:
        mark = self.marks.back()
        self.recorder.forget(mark)
        self.journal.truncate(mark.entries, self.numbers.back(), mark.nodes)
        while self.assumable and next(reversed(self.assumable.values())) >= mark.entries:
            self.assumable.popitem()
        self.marks.pop_back()
        self.numbers.pop_back()
        self.has_popped, self.has_refutation, self.logging_search = True, False, None
