"""One way to attack the assertion stack: a context, kept in step with the frames.

The context lives on from check to check. It is rebuilt only when a limit cut its encoding short, its theory
cannot take a new atom, symmetry breaking did not expect more assertions, or the script chose another method.
"""

import cython
from cython.cimports.farkas.solver.pipeline.arithmetic import ArithmeticChoice
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.settings import Settings, is_forced
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.store import LONGEST_DISTINCT, TermId, TermStore, Trait

from farkas.solver.settings import OutOfReach
from farkas.solver.support.loading import load

MOST_PAIRED_BESIDE_FUNCTIONS = 150  # terms of a distinct; arrays need to hear that indices differ


class Frame:
    """The assertions of one scope."""

    def __init__(self, traits: cython.int) -> None:
        self.traits = traits
        self.facts = []
        self.tracked = []


class Attempt:
    def __init__(
        self,
        terms: TermStore,
        frames: list[Frame],
        settings: Settings,
        budget: Budget,
        statistics: Statistics,
    ) -> None:
        self.terms = terms
        self.frames = frames
        self.settings = settings
        self.budget = budget
        self.statistics = statistics
        self.choice = ArithmeticChoice(settings)
        self.context = None

    def prepare(self, assumptions: list[TermId]) -> cython.bint:
        """Encodes what is new. False if the budget ran out."""
        self.assumptions = assumptions[:]
        has_history = self.context is not None and not self.context.is_broken
        try:
            while not self.update_context():
                if exhausted(self.budget):
                    return False
                self.statistics.rebuilds += 1
        except OutOfReach:
            if not has_history:
                raise
            return self.prepare(assumptions)  # afresh, as what was popped may be to blame
        return True

    def literals(self) -> list[Literal]:
        """What the check assumes."""
        return self.tracked_literals + self.assumption_literals

    def formulas(self) -> list[TermId]:
        """All that the check is about."""
        facts = [term for frame in self.frames for term in cython.cast(Frame, frame).facts]
        return facts + self.tracked + self.assumptions

    def conclude(self, verdict: Verdict) -> None:
        self.context.conclude(verdict)
        if verdict == Verdict.UNSAT:
            self.failed = set()
            for literal in self.context.engine.failed:
                self.failed.add(literal)

    def twin(self) -> "Attempt":
        """One that starts afresh, on the same check."""
        twin = Attempt(self.terms, self.frames, self.settings, self.budget, self.statistics)
        twin.assumptions = self.assumptions
        twin.prefers_clauses, twin.has_preference = self.prefers_clauses, True
        return twin

    def rival(self) -> "Attempt":
        """A twin that treats finite domains the other way: by propagation, by clauses, or by the simplex."""
        rival, features = self.twin(), self.choice.features
        rival.choice.wants_propagation = features.suits_propagation
        rival.choice.features.has_defied_propagation = features.has_defied_propagation
        if not (features.suits_propagation or features.propagates):
            rival.prefers_clauses = not self.prefers_clauses
            rival.choice.features.suits_other_passes = True
        return rival

    def core(self) -> list[TermId]:
        terms = {}
        for literal, term in zip(self.literals(), self.tracked + self.assumptions, strict=True):
            if literal in self.failed:
                terms.setdefault(literal, term)
        return list(terms.values())

    def proof(self) -> object:
        """After UNSAT. None if the budget ran out. Raises ProofFailure."""
        if self.context.record is None:
            raise load("farkas.solver.proof.errors", "ProofFailure")("the search was not recorded")
        pairs = zip(self.tracked + self.assumptions, self.literals(), strict=True)
        return self.context.record.proof(self.context, [pair for pair in pairs if pair[1] in self.failed])

    def blame(self, terms: set[TermId]) -> None:
        """Takes over a core that another attempt has found."""
        pairs = zip(self.literals(), self.tracked + self.assumptions, strict=True)
        self.failed = {literal for literal, term in pairs if term in terms}

    def follow_pop(self) -> None:
        if (
            self.context is not None
            and not self.context.is_broken
            and self.facts_given.size() > len(self.frames)
        ):
            self.context.pop()
            self.facts_given.pop_back()
            self.literals_given.pop()

    def update_context(self) -> cython.bint:
        if self.context is None or self.context.is_broken or self.context.revision != self.settings.revision:
            self.context = self.new_context()
            self.facts_given.assign(1, 0)
            self.literals_given = [[]]
        context = self.context
        frame: Frame
        for depth in range(self.facts_given.size() - 1, len(self.frames)):
            frame = self.frames[depth]
            if depth == self.facts_given.size():
                context.push()
                self.facts_given.push_back(0)
                self.literals_given.append([])
            if self.facts_given[depth] < len(frame.facts) or context.theory is None:
                context.add_facts(frame.facts[self.facts_given[depth] :])
                self.facts_given[depth] = len(frame.facts)
            literals = self.literals_given[depth]
            literals += context.literals_for(frame.tracked[len(literals) :])
            if context.is_broken:
                return False
        self.tracked = [term for frame in self.frames for term in cython.cast(Frame, frame).tracked]
        self.tracked_literals = [literal for literals in self.literals_given for literal in literals]
        self.assumption_literals = context.literals_for(self.assumptions)
        return not context.is_broken

    def traits(self, assumptions: list[TermId]) -> cython.int:
        """Of all that a check is about."""
        traits = cython.cast(Frame, self.frames[-1]).traits
        for term in assumptions:
            traits |= self.terms.terms[term].traits
        return traits

    def new_context(self) -> Context:
        if not self.has_preference:
            self.prefers_clauses, self.has_preference = self.settings.clauses_first, True
            self.choice.wants_propagation = self.settings.propagation_first
        is_first: cython.bint = not self.has_had_context
        self.has_had_context = True
        self.choice.wants_propagation &= not self.traits(self.assumptions) & ~(
            Trait.PRODUCTS | Trait.TOO_MANY_PAIRS
        )
        context = Context(self.terms, self.choice, self.budget, self.statistics)
        if self.settings.produce_proofs:
            context.record = load("farkas.solver.proof.record", "Record")(context)
        if self.pairs_all:
            context.normalizer.objects.most_paired = LONGEST_DISTINCT
        context.passes.prefers_clauses = self.prefers_clauses and not (
            is_forced(self.settings) or self.choice.wants_propagation
        )
        if self.traits(self.assumptions) & Trait.FUNCTIONS:
            context.normalizer.most_paired = max(context.normalizer.most_paired, MOST_PAIRED_BESIDE_FUNCTIONS)
            context.passes.most_paired = context.normalizer.most_paired
        base: Frame = self.frames[0]
        context.passes.may_lose_models = (
            is_first and len(self.frames) == 1 and not base.tracked and not self.assumptions
        )
        return context
