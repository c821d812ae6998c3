"""A standard proof under construction, and its resolution steps.

Every step that is handed out has literals with at most one negation, so that a pivot is told by its sign. A
resolution step is asked for as unit propagation would check it, and comes out as an exact chain. That may
have fewer literals than were asked for, which does no harm to the steps that rest on it.
"""

import cython
from cython.cimports.farkas.solver.proof.builder import kind_of, unary
from cython.cimports.farkas.solver.proof.standard.derivation import (
    Propagation,
    Status,
    signed_literal,
    stripped,
)
from cython.cimports.farkas.solver.proof.steps import (
    NO_STEP,
    NOT_NOT,
    RESOLUTION,
    Claim,
    Rule,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    claim_of,
    claimed,
    claims_of,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.support.containers import reverse, sort
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

# What a clause may have in the place of one open literal.
ALL_FALSE = cython.declare(cython.int, -1)
SATISFIED = cython.declare(cython.int, -2)
SEVERAL = cython.declare(cython.int, -3)


class Derivation:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.steps = Steps()

    def conclude(self, rule: Rule, detail: cython.int) -> StepId:
        """Adds a step with `literals` in their exact shape."""
        has_double_negation: cython.bint = False
        for position in range(self.literals.size()):
            self.literals[position] = signed_literal(self.terms, self.literals[position])
            has_double_negation |= kind_of(self.terms, term_of(self.literals[position])) == Kind.NOT
        step = self.add(rule, detail)
        return self.without_double_negations(step) if has_double_negation else step

    def resolve(self) -> StepId:
        """NO_STEP for a tautology, which no chain needs. What does not follow is left to a checker."""
        if self.statuses.size() < 2 * self.terms.terms.size():
            self.statuses.resize(2 * self.terms.terms.size(), Status.OPEN)
        self.trail.clear()
        is_tautology: cython.bint = not self.falsify_conclusion()
        conflict: StepId = NO_STEP if is_tautology else self.find_conflict()
        if conflict != NO_STEP:
            self.trace(conflict)
        for propagation in self.trail:
            self.statuses[propagation.falsified] = Status.OPEN
        if is_tautology:
            return NO_STEP
        if conflict != NO_STEP and self.premises.size() == 1:
            return conflict
        return self.add(RESOLUTION, 0)

    def axiom(self, rule: Rule, literals: "Any", detail: cython.int = 0) -> StepId:
        self.load(literals, [])
        return self.conclude(rule, detail)

    def resolved(self, literals: "Any", premises: "Any") -> StepId:
        self.load(literals, premises)
        return self.resolve()

    def load(self, literals: "Any", premises: "Any") -> cython.int:
        self.literals.clear()
        self.premises.clear()
        for literal in literals:
            self.literals.push_back(literal)
        for premise in premises:
            if premise != NO_STEP:
                self.premises.push_back(premise)
        return 0

    def add(self, rule: Rule, detail: cython.int) -> StepId:
        for position in range(self.literals.size()):
            self.literals[position] = claim_of(self.literals[position])
        size, count = self.literals.size(), self.premises.size()
        return self.steps.add(rule, detail, self.literals.data(), size, self.premises.data(), count)

    # ---- Double negations

    def without_double_negations(self, step: StepId) -> StepId:
        """Longer runs of negations go first, so that no literal comes back after it was resolved away."""
        self.doubled.clear()
        self.literals.clear()
        for claim in claims_of(self.steps, step)[: self.steps.steps[step].size]:
            self.literals.push_back(claimed(claim))
            literal = claimed(claim)
            while kind_of(self.terms, term_of(literal)) == Kind.NOT:
                self.doubled.push_back(term_of(literal))
                literal = signed_literal(self.terms, affirmed(argument(self.terms, term_of(literal), 0)))
        sort(self.doubled.begin(), self.doubled.end())
        self.premises.assign(1, step)
        for position in range(self.doubled.size() - 1, -1, -1):
            if position == 0 or self.doubled[position] != self.doubled[position - 1]:
                self.premises.push_back(self.not_not(self.doubled[position]))
        for position in range(self.literals.size()):
            self.literals[position] = stripped(self.terms, self.literals[position])
        sort(self.literals.begin(), self.literals.end())
        kept: cython.int = 1
        for position in range(1, self.literals.size()):
            self.literals[kept] = self.literals[position]
            kept += self.literals[kept] != self.literals[kept - 1]
        self.literals.resize(kept)
        return self.add(RESOLUTION, 0)

    def not_not(self, negation: TermId) -> StepId:
        if negation >= self.not_nots.size():
            self.not_nots.resize(negation + 1, NO_STEP)
        if self.not_nots[negation] == NO_STEP:
            claims = cython.declare(Claim[2])
            claims[0] = claim_of(denied(unary(self.terms, Kind.NOT, Sort.BOOL, negation)))
            claims[1] = claim_of(affirmed(argument(self.terms, negation, 0)))
            self.not_nots[negation] = self.steps.add(NOT_NOT, 0, claims, 2, cython.NULL, 0)
        return self.not_nots[negation]

    # ---- Chains

    def falsify_conclusion(self) -> cython.bint:
        """False if that cannot be done."""
        for written in self.literals:
            literal = stripped(self.terms, written)
            if self.statuses[literal ^ 1] != Status.OPEN:
                return False
            if self.statuses[literal] == Status.OPEN:
                self.statuses[literal] = Status.FALSIFIED
                self.trail.push_back(Propagation(literal, NO_STEP))
        return True

    def find_conflict(self) -> StepId:
        """A chain takes one pass from its end. Other orders take more, in alternating directions."""
        self.waiting = self.premises
        while True:
            reverse(self.waiting.begin(), self.waiting.end())
            known = self.trail.size()
            kept: cython.int = 0
            for step in self.waiting:
                literal = self.open_literal(step)
                if literal == ALL_FALSE:
                    return step
                if literal == SEVERAL:
                    self.waiting[kept] = step
                    kept += 1
                elif literal != SATISFIED:
                    self.statuses[literal ^ 1] = Status.FALSIFIED
                    self.trail.push_back(Propagation(literal ^ 1, step))
            self.waiting.resize(kept)
            if self.trail.size() == known:
                return NO_STEP

    def open_literal(self, step: StepId) -> TermLiteral:
        statuses = self.statuses.data()
        found: TermLiteral = ALL_FALSE
        for claim in claims_of(self.steps, step)[: self.steps.steps[step].size]:
            literal = claimed(claim)
            if statuses[literal] == Status.OPEN and literal != found:
                if statuses[literal ^ 1] != Status.OPEN:
                    return SATISFIED
                if found != ALL_FALSE:
                    return SEVERAL
                found = literal
        return found

    def trace(self, conflict: StepId) -> None:
        """Leaves in `premises` the chain that leads back from the conflict, and in `literals` its result."""
        self.premises.clear()
        self.literals.clear()
        self.require(conflict)
        for position in range(self.trail.size() - 1, -1, -1):
            propagation = self.trail[position]
            if self.statuses[propagation.falsified] != Status.NEEDED:
                continue
            if propagation.reason == NO_STEP:
                self.literals.push_back(propagation.falsified)
            else:
                self.require(propagation.reason)
                self.statuses[propagation.falsified ^ 1] = Status.OPEN
        reverse(self.literals.begin(), self.literals.end())

    def require(self, step: StepId) -> None:
        statuses = self.statuses.data()
        self.premises.push_back(step)
        for claim in claims_of(self.steps, step)[: self.steps.steps[step].size]:
            statuses[claimed(claim)] = Status.NEEDED
