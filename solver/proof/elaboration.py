"""Makes a proof of what was recorded: only the steps that the refutation needs, over terms."""

import cython
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.proof.debts import Debts
from cython.cimports.farkas.solver.proof.lemmas import Lemmas
from cython.cimports.farkas.solver.proof.names import Names
from cython.cimports.farkas.solver.proof.resolution import ResolutionRecorder
from cython.cimports.farkas.solver.proof.steps import (
    NO_STEP,
    PENDING,
    RESOLUTION,
    StepId,
    Steps,
    claim_of,
    claims_of,
    denied,
    premises_of,
)
from cython.cimports.farkas.solver.proof.wording import Wording
from cython.cimports.farkas.solver.sat.hooks import scrambled
from cython.cimports.farkas.solver.sat.literal import TRUE_LITERAL, Literal
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import TRUE_TERM
from cython.cimports.libc.stdint import uint64_t

from farkas.solver.proof.errors import ProofFailure
from farkas.solver.support.loading import load

UNSEEN = cython.declare(cython.int, -2)


@cython.final
@cython.cclass
class Elaboration:
    budget: Budget
    recorder: ResolutionRecorder
    draft: Steps  # over terms, with debts, and with steps that came to nothing
    debts: Debts
    wording: Wording
    lemmas: Lemmas
    orders: vector[StepId]  # the debts for clauses that break symmetry, newest first
    images: vector[StepId]  # by step of the graph that is being copied
    unvisited: vector[StepId]  # complemented once its premises are on their way
    claims: vector[Literal]
    premises: vector[StepId]
    stamps: vector[StepId]  # by literal of a term: the last step that had it

    def __init__(self, context: Context, recorder: ResolutionRecorder) -> None:
        self.budget = context.budget
        self.recorder = recorder
        self.draft = Steps()
        names = Names(context.normalizer.terms, context.graph)
        self.debts = Debts(names, context.normalizer, context.batch, self.draft)
        self.wording = Wording(context, names)
        self.lemmas = Lemmas(self.debts, self.wording)
        self.images.assign(recorder.steps.steps.size(), UNSEEN)

    def run(self, refutation: StepId, search: object, assumed: list[int]) -> Steps | None:
        """From the engine's step or from the log of a search, and the claims for what was assumed.

        The empty clause comes last. None if the budget ran out.
        """
        self.owe_orders()
        if search is not None:
            shadows = load("farkas.solver.proof.shadows", "Shadows")(search, self.debts, self.wording)
            refutation = shadows.refute(self.translate_known)
        elif refutation != NO_STEP:
            refutation = self.translate(refutation)
        self.debts.begin()
        self.debts.board.add(refutation)
        for claim in assumed:
            self.debts.cite(claim)
        return None if exhausted(self.budget) else self.settle(self.debts.finish())

    @cython.cfunc
    def owe_orders(self) -> None:
        """Each of those is right only before the next, so the proof must have them in their order."""
        for entry in range(self.debts.journal.entries.size() - 1, -1, -1):
            if self.debts.journal.entries[entry].note == Note.ORDERED:
                self.debts.begin()
                self.debts.add_claim(entry)
                self.orders.push_back(self.debts.debts.back().step)

    def translate_known(self, fingerprint: uint64_t) -> int:
        if fingerprint == scrambled(TRUE_LITERAL):
            return NO_STEP
        if (step := self.recorder.find(fingerprint)) == NO_STEP:
            raise ProofFailure("the engine has a clause that was not recorded")
        return self.translate(step)

    @cython.cfunc
    def translate(self, root: StepId) -> StepId:
        """A step of the engine's into the draft. NO_STEP for one that is a tautology as terms."""
        recorded = self.recorder.steps
        self.unvisited.assign(1, root)
        while (step := self.next_step(recorded)) != NO_STEP:
            known, clause = recorded.steps[step], claims_of(recorded, step)
            if known.rule != RESOLUTION:
                self.images[step] = self.lemmas.prove(clause, known.size, known.detail)
            elif self.word(step):
                self.gather_premises(recorded, step)
                self.images[step] = self.draft.resolve(
                    cython.address(self.claims), cython.address(self.premises)
                )
            else:
                self.images[step] = NO_STEP
        return NO_STEP if exhausted(self.budget) else self.images[root]

    @cython.cfunc
    def word(self, step: StepId) -> cython.bint:
        """Into `claims`. False for a tautology, which two variables of one name can make."""
        self.claims.clear()
        for position in range(self.recorder.steps.steps[step].size):
            literal = self.wording.literal(claims_of(self.recorder.steps, step)[position])
            if (literal | 1) >= self.stamps.size():
                self.stamps.resize(2 * self.debts.terms.terms.size(), NO_STEP)
            if self.stamps[literal ^ 1] == step:
                return False
            if self.stamps[literal] != step and literal != denied(TRUE_TERM):
                self.stamps[literal] = step
                self.claims.push_back(claim_of(literal))
        return True

    @cython.cfunc
    def settle(self, root: StepId) -> Steps:
        """Pays the debts that the root rests on, and copies what is left in order."""
        draft, proof = self.draft, Steps()
        payments = cython.declare(vector[StepId])  # by debt
        self.images.assign(draft.steps.size(), UNSEEN)
        self.unvisited.assign(1, root)
        for order in self.orders:
            self.unvisited.push_back(order)
        while (step := self.next_step(draft)) != NO_STEP:
            known = draft.steps[step]
            if known.rule == PENDING:
                payments.resize(self.debts.debts.size(), UNSEEN)
                if payments[known.detail] == UNSEEN:
                    payments[known.detail] = self.debts.pay(step)
                    self.images.resize(draft.steps.size(), UNSEEN)
                payment = payments[known.detail]
                if payment == NO_STEP or self.images[payment] != UNSEEN:
                    self.images[step] = payment if payment == NO_STEP else self.images[payment]
                else:
                    self.unvisited.push_back(~step)
                    self.unvisited.push_back(payment)
                continue
            self.gather_premises(draft, step)
            if known.rule == RESOLUTION and self.premises.size() <= 1:
                self.images[step] = self.premises[0] if self.premises.size() else cython.cast(StepId, NO_STEP)
            else:
                claims, premises = claims_of(draft, step), self.premises.data()
                self.images[step] = proof.add(
                    known.rule, known.detail, claims, known.size, premises, self.premises.size()
                )
        proof.coefficients.swap(draft.coefficients)
        proof.values.swap(draft.values)
        if exhausted(self.budget):
            return cython.cast(Steps, None)
        proof.steps.resize(self.images[root] + 1)
        return proof

    @cython.cfunc
    @cython.exceptval(check=False)
    def next_step(self, steps: Steps) -> StepId:
        """One without an image whose premises all have theirs. NO_STEP at the end, or that of the budget."""
        while not self.unvisited.empty() and not exhausted(self.budget):
            step = self.unvisited.back()
            self.unvisited.pop_back()
            if step < 0:
                return ~step
            if self.images[step] == UNSEEN:
                self.unvisited.push_back(~step)
                for position in range(steps.steps[step].premise_count):
                    if self.images[premises_of(steps, step)[position]] == UNSEEN:
                        self.unvisited.push_back(premises_of(steps, step)[position])
        return NO_STEP

    @cython.cfunc
    @cython.exceptval(check=False)
    def gather_premises(self, steps: Steps, step: StepId) -> cython.void:
        self.premises.clear()
        for position in range(steps.steps[step].premise_count):
            if (image := self.images[premises_of(steps, step)[position]]) != NO_STEP:
                self.premises.push_back(image)
