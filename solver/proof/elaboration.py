"""Makes a proof of what was recorded: only the steps needed, over terms, with coefficients for each lemma."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.proof.multipliers import Multipliers
from cython.cimports.farkas.solver.proof.steps import (
    ASSUME,
    EQUALITY_BOUND,
    LA_GENERIC,
    LINK,
    NO_STEP,
    RESOLUTION,
    THEORY_LEMMA,
    StepId,
    Steps,
    claim_of,
    claimed,
    claims_of,
    premises_of,
)
from cython.cimports.farkas.solver.proof.wording import Wording
from cython.cimports.farkas.solver.sat.literal import Literal, negate
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation


class ProofFailure(Exception):
    """A recorded step cannot be justified, which is a bug."""


class Elaboration:
    def __init__(self, recorded: Steps, wording: Wording, multipliers: Multipliers) -> None:
        self.recorded = recorded
        self.proof = Steps()
        self.wording = wording
        self.multipliers = multipliers
        self.budget = multipliers.simplex.budget

    def run(self, refutation: StepId) -> Steps:
        """The assumptions come first and the empty clause last. None if the budget ran out."""
        self.recorded.find_needed(refutation, cython.address(self.needed))
        self.images.assign(refutation + 1, NO_STEP)
        for step in self.needed:
            claims = claims_of(self.recorded, step)
            if self.recorded.steps[step].rule == ASSUME:
                self.images[step] = self.proof.unit(ASSUME, claims[0])
            elif self.recorded.steps[step].rule == LINK and self.recorded.steps[step].size == 2:
                self.wording.offer(negate(claimed(claims[0])), claims[1])
        for step in self.needed:
            if self.images[step] == NO_STEP:
                self.images[step] = self.translate(step)
            if exhausted(self.budget):
                return cython.cast(Steps, None)
        return self.proof

    def translate(self, step: StepId) -> StepId:
        original = self.recorded.steps[step]
        self.clause.clear()
        for position in range(original.size):
            self.clause.push_back(claims_of(self.recorded, step)[position])
        self.spell_clause()
        if original.rule == THEORY_LEMMA:
            return self.lemma()
        if original.rule == LINK:
            return self.link()
        if original.rule == EQUALITY_BOUND:
            self.proof.coefficients.push_back(Z.of(1 if original.detail else -1))
            self.proof.coefficients.push_back(Z.of(1))
            return self.linear_step()
        self.premises.clear()
        for position in range(original.premise_count):
            premise = self.images[premises_of(self.recorded, step)[position]]
            if premise != NO_STEP:
                self.premises.push_back(premise)
        if original.rule == RESOLUTION:
            return self.proof.resolve(cython.address(self.claims), cython.address(self.premises))
        return self.proof.add(
            original.rule,
            original.detail,
            self.claims.data(),
            self.claims.size(),
            self.premises.data(),
            self.premises.size(),
        )

    def link(self) -> StepId:
        if self.clause.size() == 1:
            self.proof.coefficients.push_back(Z.of(1))
            return self.linear_step()
        if claimed(self.claims[0]) == negate(claimed(self.claims[1])):
            return NO_STEP
        scale = self.wording.scale_of(self.clause[0])
        ratio = Q.divide(scale, self.wording.scale_of(self.clause[1]))
        self.proof.coefficients.push_back(ratio.denominator)
        self.proof.coefficients.push_back(ratio.numerator)
        return self.linear_step()

    def lemma(self) -> StepId:
        """One that holds over the integers alone is proved on either side of the split that it came from."""
        step = self.farkas_step()
        if step != NO_STEP or exhausted(self.budget):
            return step
        self.clause.push_back(self.split_for_clause())
        self.premises.assign(1, self.farkas_step())
        self.clause[self.clause.size() - 1] = negate(self.clause.back())
        self.premises.push_back(self.farkas_step())
        if min(self.premises[0], self.premises[1]) == NO_STEP and not exhausted(self.budget):
            raise ProofFailure("a lemma does not follow from its split")
        self.clause.pop_back()
        self.spell_clause()
        return self.proof.resolve(cython.address(self.claims), cython.address(self.premises))

    def farkas_step(self) -> StepId:
        if not self.multipliers.find(cython.address(self.clause)):
            return NO_STEP
        self.spell_clause()
        denominator = Z.of(1)
        for literal in self.clause:
            denominator = Z.lcm(denominator, self.wording.scale_of(literal).numerator)
        for position in range(self.clause.size()):
            multiplier = Q.whole(Z.multiply(self.multipliers.found[position], denominator))
            self.proof.coefficients.push_back(
                Q.divide(multiplier, self.wording.scale_of(self.clause[position])).numerator
            )
        return self.linear_step()

    def split_for_clause(self) -> Literal:
        if self.splits is None and isinstance(self.multipliers.theory, Relaxation):
            self.splits = cython.cast(Relaxation, self.multipliers.theory).splits_by_lemma()
        lemma = frozenset([self.clause[position] for position in range(self.clause.size())])
        if not self.splits or lemma not in self.splits:
            raise ProofFailure("a lemma has no Farkas multipliers")
        return self.splits[lemma]

    def spell_clause(self) -> None:
        self.claims.clear()
        for claim in self.clause:
            self.claims.push_back(claim_of(self.wording.spell(claim)))

    def linear_step(self) -> StepId:
        """For `claims`, whose coefficients are the newest."""
        return self.proof.axiom(
            LA_GENERIC, self.proof.coefficients.size() - self.claims.size(), cython.address(self.claims)
        )
