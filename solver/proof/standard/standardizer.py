"""Turns the steps that the solver records into those that Alethe defines, in one pass. See docs/checking.md.

Each recorded step gets a standard one with the same literals, or with fewer.
"""

import cython
from cython.cimports.farkas.solver.proof.builder import kind_of, sort_of, unary
from cython.cimports.farkas.solver.proof.standard.derivation import Derivation, stripped
from cython.cimports.farkas.solver.proof.standard.rules import ARRAYS_EXT, ARRAYS_ROW, GUARDED_MOD_INTRO
from cython.cimports.farkas.solver.proof.standard.sums import Sums
from cython.cimports.farkas.solver.proof.steps import (
    ASSUME,
    DISTINCT_ELIM,
    DIV_INTRO,
    EXTENSIONALITY,
    FOLDED,
    INSTANCE,
    LA_GENERIC,
    LA_MULT_NEG,
    LA_MULT_POS,
    MOD_INTRO,
    NO_STEP,
    POLY_SIMP,
    READ_OTHER,
    RESOLUTION,
    RULE_OR,
    SYMMETRY,
    TO_INT_INTRO,
    WITNESS,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    claimed,
    claims_of,
    denied,
    premises_of,
    term_of,
)
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    argument,
)

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any


@cython.final
@cython.cclass
class Standardizer:
    terms: TermStore
    recorded: Steps
    derivation: Derivation
    sums: Sums
    images: vector[StepId]  # by recorded step
    # These two are loaded on demand.
    axioms: "Any"
    quantifiers: "Any"
    steps = cython.declare(Steps, visibility="readonly")
    binders = cython.declare(object, visibility="readonly")  # None unless the steps have any

    def __init__(self, terms: TermStore, recorded: Steps) -> None:
        self.terms = terms
        self.recorded = recorded
        self.derivation = Derivation(terms)
        self.sums = Sums(self.derivation)
        self.steps = self.derivation.steps

    def run(self, budget: Budget | None) -> int | None:
        """The one of `steps` that has the empty clause, or None if the budget runs out."""
        needed = cython.declare(vector[StepId])
        self.recorded.find_needed(self.recorded.steps.size() - 1, cython.address(needed))
        self.images.assign(self.recorded.steps.size(), NO_STEP)
        for step in needed:
            if budget is not None and exhausted(budget):
                return None
            self.images[step] = self.derive(step)
        return self.images.back()

    @cython.cfunc
    @cython.exceptval(-2, check=False)
    def derive(self, step: StepId) -> StepId:
        terms, derivation, known = self.terms, self.derivation, self.recorded.steps[step]
        if known.rule in (ASSUME, INSTANCE, WITNESS):
            literal = claimed(claims_of(self.recorded, step)[0])
            if self.has_binders(literal):
                return self.derive_quantified(step, literal)
        self.load(step)
        if known.rule == RESOLUTION:
            return derivation.resolve()
        if known.rule == LA_GENERIC:
            return self.sums.derive(self.recorded.coefficients.data() + known.detail)
        if known.rule in (RULE_OR, SYMMETRY) and self.steps.steps[derivation.premises[0]].size == 0:
            return derivation.premises[0]
        if known.rule in (READ_OTHER, EXTENSIONALITY):
            derivation.literals[0] = denied(
                unary(terms, Kind.NOT, Sort.BOOL, term_of(derivation.literals[0]))
            )
            return derivation.conclude(ARRAYS_ROW if known.rule == READ_OTHER else ARRAYS_EXT, 0)
        if known.rule == MOD_INTRO and kind_of(terms, term_of(derivation.literals[0])) == Kind.IMPLIES:
            return derivation.conclude(GUARDED_MOD_INTRO, 0)
        if known.rule in (FOLDED, POLY_SIMP, DIV_INTRO, TO_INT_INTRO, LA_MULT_POS, LA_MULT_NEG) or (
            known.rule == DISTINCT_ELIM and self.pairs_booleans(term_of(derivation.literals[0]))
        ):
            return self.narrow_axioms().derive(known.rule, derivation.literals[0])
        return derivation.conclude(known.rule, known.detail)

    @cython.cfunc
    @cython.exceptval(-2, check=False)
    def derive_quantified(self, step: StepId, first: TermLiteral) -> StepId:
        known = self.recorded.steps[step]
        if known.rule == ASSUME:
            return self.quantifier_rules().assumption(first)
        quantifier = term_of(stripped(self.terms, first))
        if known.rule == WITNESS:
            return self.quantifier_rules().witness(quantifier)
        count = self.terms.terms[argument(self.terms, quantifier, 0)].arity
        values = [self.recorded.values[known.detail + position] for position in range(count)]
        return self.quantifier_rules().instance(quantifier, values)

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def load(self, step: StepId) -> cython.int:
        derivation, known = self.derivation, self.recorded.steps[step]
        derivation.literals.clear()
        derivation.premises.clear()
        for claim in claims_of(self.recorded, step)[: known.size]:
            literal = claimed(claim)
            if self.has_binders(literal):
                literal = affirmed(self.quantifier_rules().binders.canonical(term_of(literal))) | literal & 1
            derivation.literals.push_back(literal)
        for premise in premises_of(self.recorded, step)[: known.premise_count]:
            if self.images[premise] != NO_STEP:
                derivation.premises.push_back(self.images[premise])
        return 0

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def has_binders(self, literal: TermLiteral) -> cython.bint:
        return self.terms.terms[term_of(literal)].traits & Trait.BOUND_VARIABLES != 0

    @cython.cfunc
    def pairs_booleans(self, equation: TermId) -> cython.bint:
        """Whether it gives the pairs of a `distinct` of more than two Booleans."""
        distinct, pairs = argument(self.terms, equation, 0), argument(self.terms, equation, 1)
        are_boolean: cython.bint = sort_of(self.terms, argument(self.terms, distinct, 0)) == Sort.BOOL
        return are_boolean and self.terms.terms[distinct].arity > 2 and pairs != FALSE_TERM

    @cython.cfunc
    def narrow_axioms(self) -> "Any":
        if self.axioms is None:
            from farkas.solver.proof.standard.axioms import Axioms

            self.axioms = Axioms(self.sums)
        return self.axioms

    @cython.cfunc
    def quantifier_rules(self) -> "Any":
        if self.quantifiers is None:
            from farkas.solver.proof.standard.quantifiers import Quantifiers

            self.quantifiers = Quantifiers(self.derivation)
            self.binders = self.quantifiers.binders
        return self.quantifiers
