"""Turns terms, exactly as written, into clauses over terms, each with the steps that prove it.

It is the encoder's Plaisted-Greenbaum method. A subformula that nothing else uses is resolved away, so that
nested conjunctions and disjunctions flatten.
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import kind_of
from cython.cimports.farkas.solver.proof.clausifier import NO_GUARD, Obligation
from cython.cimports.farkas.solver.proof.meanings import Meanings
from cython.cimports.farkas.solver.proof.steps import (
    NO_STEP,
    RESOLUTION,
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
from cython.cimports.farkas.solver.proof.tseitin import Tseitin
from cython.cimports.farkas.solver.sat.literal import is_negated, negate
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.terms.store import (
    Kind,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)


class Clausifier:
    def __init__(self, terms: TermStore, steps: Steps, budget: Budget) -> None:
        self.terms = terms
        self.steps = steps
        self.budget = budget
        self.tseitin = Tseitin(terms, steps)
        self.meanings = Meanings(self.tseitin, budget)
        self.drafts = Steps()

    def require(self, axiom: StepId) -> None:
        """Asserts a step's clause over terms."""
        if self.steps.steps[axiom].size == 1:
            self.obligations.push_back(
                Obligation(NO_GUARD, claimed(claims_of(self.steps, axiom)[0]), axiom, NO_STEP)
            )
        elif self.steps.steps[axiom].size == 2:
            consequence = claimed(claims_of(self.steps, axiom)[1])
            self.premises.assign(1, axiom)
            guard = negate(self.name(claimed(claims_of(self.steps, axiom)[0])))
            self.start_clause(guard)
            self.claims.push_back(claim_of(consequence))
            implication = self.steps.resolve(cython.address(self.claims), cython.address(self.premises))
            self.obligations.push_back(Obligation(guard, consequence, implication, NO_STEP))
        else:
            self.premises.clear()
            self.start_clause(NO_GUARD)
            self.open_into_clause(axiom, 0)
            self.end_clause(True)

    def name(self, literal: TermLiteral) -> TermLiteral:
        """Has the literal imply its meaning. Returns its plain form, and extends `premises` to show that."""
        literal = self.plain(literal)
        term = term_of(literal)
        kind = kind_of(self.terms, term)
        if self.tseitin.clause_count(literal):
            if self.meets_first(literal):
                self.obligations.push_back(Obligation(literal, literal, NO_STEP, NO_STEP))
        elif self.meets_first(affirmed(term)):
            if kind in (Kind.XOR, Kind.IMPLIES, Kind.DISTINCT, Kind.IS_INT):
                self.meanings.define_predicate(term)
            else:
                self.atoms.push_back(term)
                self.find_opaque(term)
        return literal

    def finish(self) -> None:
        while not exhausted(self.budget):
            if not self.meanings.axioms.empty():
                axiom = self.meanings.axioms.back()
                self.meanings.axioms.pop_back()
                self.require(axiom)
            elif not self.obligations.empty():
                obligation = self.obligations.back()
                self.obligations.pop_back()
                self.meet(obligation)
            else:
                break

    def meet(self, obligation: Obligation) -> None:
        self.premises.clear()
        if obligation.first_premise != NO_STEP:
            self.premises.push_back(obligation.first_premise)
        if obligation.second_premise != NO_STEP:
            self.premises.push_back(obligation.second_premise)
        guard = obligation.guard
        may_open: cython.bint = guard == obligation.literal or self.is_private(obligation.literal)
        literal = self.plain(obligation.literal)
        count = self.tseitin.clause_count(literal) if may_open else 0
        self.start_clause(guard)
        if count == 0:
            self.unopened.push_back(literal)
            self.end_clause(False)
            return
        if count == 1:
            self.open_into_clause(self.tseitin.clause(literal, 0), 1)
            self.end_clause(True)
            return
        implication: StepId = NO_STEP
        if not self.premises.empty():
            self.claims.push_back(claim_of(literal))
            implication = self.steps.resolve(cython.address(self.claims), cython.address(self.premises))
        for index in range(count - 1, -1, -1):
            axiom = self.tseitin.clause(literal, index)
            if self.steps.steps[axiom].size == 2:
                conjunct = claimed(claims_of(self.steps, axiom)[1])
                self.obligations.push_back(Obligation(guard, conjunct, implication, axiom))
            else:
                self.premises.assign(implication != NO_STEP, implication)
                self.start_clause(guard)
                self.open_into_clause(axiom, 1)
                self.end_clause(False)  # both clauses of the gate share the operands' literals

    def start_clause(self, guard: TermLiteral) -> None:
        self.claims.assign(guard != NO_GUARD, claim_of(negate(guard)))

    def open_into_clause(self, axiom: StepId, first: cython.int) -> None:
        self.premises.push_back(axiom)
        for position in range(self.steps.steps[axiom].size - 1, first - 1, -1):
            self.unopened.push_back(claimed(claims_of(self.steps, axiom)[position]))

    def end_clause(self, may_open: cython.bint) -> None:
        while not self.unopened.empty():
            literal = self.unopened.back()
            self.unopened.pop_back()
            is_private: cython.bint = may_open and self.is_private(literal)
            literal = self.plain(literal)
            if is_private and self.tseitin.clause_count(literal) == 1:
                self.open_into_clause(self.tseitin.clause(literal, 0), 1)
            else:
                self.claims.push_back(claim_of(self.name(literal)))
        self.drafts.add(
            RESOLUTION, 0, self.claims.data(), self.claims.size(), self.premises.data(), self.premises.size()
        )

    def is_private(self, literal: TermLiteral) -> cython.bint:
        term = term_of(literal)
        while self.terms.terms[term].uses <= 1 and kind_of(self.terms, term) == Kind.NOT:
            term = argument(self.terms, term, 0)
        return self.terms.terms[term].uses <= 1

    def plain(self, literal: TermLiteral) -> TermLiteral:
        """The same without a `not` in its term. To Alethe, two negations take a step."""
        while kind_of(self.terms, term_of(literal)) == Kind.NOT:
            if is_negated(literal):
                self.premises.push_back(self.tseitin.double_negation(term_of(literal)))
            literal = denied(argument(self.terms, term_of(literal), 0)) ^ is_negated(literal)
        return literal

    def meets_first(self, literal: TermLiteral) -> cython.bint:
        if literal >= self.is_met.size():
            self.is_met.resize(affirmed(self.terms.terms.size()), False)
        was_met: cython.bint = self.is_met[literal]
        self.is_met[literal] = True
        return not was_met

    def find_opaque(self, comparison: TermId) -> None:
        self.unvisited.assign(1, comparison)
        while not self.unvisited.empty():
            parent = self.unvisited.back()
            self.unvisited.pop_back()
            for position in range(self.terms.terms[parent].arity):
                term = argument(self.terms, parent, position)
                if is_constant(self.terms, term) or not self.meets_first(affirmed(term)):
                    continue
                kind = kind_of(self.terms, term)
                if kind in (Kind.ITE, Kind.DIV, Kind.MOD, Kind.ABS, Kind.TO_INT) or (
                    kind == Kind.DIVIDE
                    and Q.is_zero(constant_value(self.terms, argument(self.terms, term, 1)))
                ):
                    self.opaque.push_back(term)
                    self.meanings.define_function(term)
                elif kind == Kind.VARIABLE:
                    self.opaque.push_back(term)
                else:
                    self.unvisited.push_back(term)
