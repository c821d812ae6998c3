"""One proof from those of the cubes.

A cube's proof assumes its choices. Here each becomes a further literal of the resolutions that rest on it, so
the proof ends in the clause that rules the cube out. Those clauses are then resolved along the split tree. A
clause is proved only once, however many of a worker's cubes have used it.
"""

import cython
from cython.cimports.farkas.solver.proof.steps import (
    ASSUME,
    INSTANCE,
    LA_GENERIC,
    NO_STEP,
    OR_POS,
    RESOLUTION,
    RULE_OR,
    Claim,
    Rule,
    StepId,
    Steps,
    claim_of,
    claimed,
    claims_of,
    denied,
    premises_of,
    term_of,
)
from cython.cimports.farkas.solver.sat.literal import negate
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.packing import as_bytes
from cython.cimports.farkas.solver.terms.store import TermStore

from farkas.solver.cubes.choices import formula_of
from farkas.solver.cubes.messages import Refutation
from farkas.solver.proof.errors import ProofFailure
from farkas.solver.proof.shipping import unpack_steps

NO_CHOICES: frozenset[int] = frozenset()


def joined_proof(terms: TermStore, root: Refutation) -> Steps:
    """The assumptions come first and the empty clause last."""
    joiner = Joiner()
    ends: dict[int, StepId] = {}  # by the identity of a refutation, which may have closed many cubes
    pending = [root]
    while pending:
        refutation = pending[-1]
        if unproved := [half for half in refutation.halves if id(half) not in ends]:
            pending += unproved
        elif id(pending.pop()) not in ends:
            chosen = frozenset([formula_of(terms, choice) for choice in refutation.choices])
            if refutation.halves:
                ends[id(refutation)] = joiner.resolve([ends[id(half)] for half in refutation.halves], chosen)
            elif refutation.proof is None:
                raise ProofFailure("a worker has not proved its cube")
            else:
                ends[id(refutation)] = joiner.graft(unpack_steps(terms, refutation.proof), chosen)
    return joiner.needed_for(ends[id(root)])


@cython.final
@cython.cclass
class Joiner:
    proof: Steps
    known: dict[bytes, StepId]  # by clause
    claims: vector[Claim]  # of the step under construction
    premises: vector[StepId]

    def __init__(self) -> None:
        self.proof = Steps()
        self.known = {}

    def graft(self, source: Steps, chosen: frozenset[int]) -> StepId:
        """Adds a worker's proof, in which these formulas are the choices."""
        images = cython.declare(vector[StepId])
        grounds: list[frozenset[int]] = []  # by step: the chosen formulas that it rests on
        for step in range(source.steps.size()):
            rule, detail, ground = source.steps[step].rule, source.steps[step].detail, NO_CHOICES
            self.load(source, step, cython.address(images))
            for position in range(source.steps[step].premise_count):
                if more := grounds[premises_of(source, step)[position]]:
                    ground |= more
            if rule == ASSUME and term_of(claimed(self.claims[0])) in chosen:
                ground = frozenset([term_of(claimed(self.claims[0]))])
                images.push_back(NO_STEP)
            elif ground:
                if rule == RULE_OR:
                    self.add_or_axiom(claims_of(source, premises_of(source, step)[0])[0])
                images.push_back(self.resolution(ground))
            else:
                detail += self.proof.coefficients.size() if rule == LA_GENERIC else 0
                detail += self.proof.values.size() if rule == INSTANCE else 0
                images.push_back(self.add(rule, detail))
            grounds.append(ground)
        for coefficient in source.coefficients:
            self.proof.coefficients.push_back(coefficient)
        for value in source.values:
            self.proof.values.push_back(value)
        return images.back()

    def resolve(self, halves: list[StepId], chosen: frozenset[int]) -> StepId:
        self.claims.clear()
        self.premises.clear()
        for half in halves:
            self.premises.push_back(half)
        return self.resolution(chosen)

    def needed_for(self, last: StepId) -> Steps:
        needed = cython.declare(vector[StepId])
        self.proof.find_needed(last, cython.address(needed))
        images = cython.declare(vector[StepId])
        images.assign(last + 1, NO_STEP)
        source, self.proof, self.known = self.proof, Steps(), {}
        self.proof.coefficients.swap(source.coefficients)
        self.proof.values.swap(source.values)
        for takes_assumptions in (True, False):
            for step in needed:
                if (source.steps[step].rule == ASSUME) == takes_assumptions:
                    self.load(source, step, cython.address(images))
                    images[step] = self.add(source.steps[step].rule, source.steps[step].detail)
        return self.proof

    @cython.cfunc
    def load(self, source: Steps, step: StepId, images: cython.pointer[vector[StepId]]) -> cython.void:
        self.claims.clear()
        for position in range(source.steps[step].size):
            self.claims.push_back(claims_of(source, step)[position])
        self.premises.clear()
        for position in range(source.steps[step].premise_count):
            if images[0][premises_of(source, step)[position]] != NO_STEP:
                self.premises.push_back(images[0][premises_of(source, step)[position]])

    @cython.cfunc
    def add_or_axiom(self, disjunction: Claim) -> cython.void:
        """The rule `or` can carry no further literals, so it becomes a resolution with this premise."""
        self.claims.insert(self.claims.begin(), claim_of(negate(claimed(disjunction))))
        self.premises.push_back(
            self.proof.add(OR_POS, 0, self.claims.data(), self.claims.size(), cython.NULL, 0)
        )
        self.claims.erase(self.claims.begin())

    @cython.cfunc
    def resolution(self, ground: frozenset[int]) -> StepId:
        """The loaded clause holds, or one of these formulas is false. With no premise, that is trivial."""
        if self.premises.empty():
            return NO_STEP
        for formula in sorted(ground):
            self.claims.push_back(claim_of(denied(formula)))
        return self.add(RESOLUTION, 0)

    @cython.cfunc
    def add(self, rule: Rule, detail: cython.int) -> StepId:
        """The loaded step, unless its clause has been proved before."""
        claims, premises = cython.address(self.claims), cython.address(self.premises)
        step: StepId = self.known.setdefault(as_bytes(claims), self.proof.steps.size())
        if step == self.proof.steps.size():
            self.proof.add(rule, detail, claims.data(), claims.size(), premises.data(), premises.size())
        return step
