"""Instances and witnesses, by the rules that Alethe has for them.

A checker cannot tell apart quantifiers that differ only in their patterns and variables. So a standard proof
has every term in the checker's canonical form, and its chains are exact for those.
"""

import cython
from cython.cimports.farkas.solver.proof.builder import kind_of, relation, unary
from cython.cimports.farkas.solver.proof.standard.derivation import Derivation, stripped
from cython.cimports.farkas.solver.proof.standard.rules import (
    BIND,
    CONNECTIVE_DEF,
    FORALL_INST,
    SKO_EX,
    SKO_FORALL,
)
from cython.cimports.farkas.solver.proof.steps import (
    ASSUME,
    EQUIV_POS1,
    EQUIV_POS2,
    REFL,
    RULE_OR,
    Rule,
    StepId,
    TermLiteral,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument

from farkas.solver.checker.binders import Binders
from farkas.solver.proof.standard.witnesses import Witnesses


@cython.final
@cython.cclass
class Quantifiers:
    """Its methods take terms as they were recorded."""

    terms: TermStore
    derivation: Derivation
    binders = cython.declare(object, visibility="readonly")
    witnesses: object

    def __init__(self, derivation: Derivation) -> None:
        self.terms = derivation.terms
        self.derivation = derivation
        self.binders = Binders(self.terms)
        self.witnesses = Witnesses(self.terms)

    def assumption(self, literal: TermLiteral) -> StepId:
        """It keeps the script's variables, whose names other checkers compare."""
        assumed = self.derivation.axiom(ASSUME, [literal])
        literal = stripped(self.terms, literal)
        canonical: TermId = self.binders.canonical(term_of(literal))
        equation = relation(self.terms, Kind.EQUAL, term_of(literal), canonical)
        conclusion = affirmed(canonical) | literal & 1
        rule: Rule = EQUIV_POS1 if literal & 1 else EQUIV_POS2
        tautology = self.derivation.axiom(rule, [denied(equation), literal ^ 1, conclusion])
        same = self.derivation.axiom(REFL, [affirmed(equation)])
        return self.derivation.resolved([conclusion], [tautology, same, assumed])

    def instance(self, recorded: TermId, values: list[int]) -> StepId:
        terms, derivation = self.terms, self.derivation
        quantifier: TermId = self.binders.canonical(recorded)
        values = [self.binders.canonical(value) for value in self.witnesses.fitted(quantifier, values)]
        if kind_of(terms, quantifier) == Kind.FORALL:
            return self.universal_instance(quantifier, values)
        binder, opposite = argument(terms, quantifier, 0), self.negation(argument(terms, quantifier, 1))
        universal = relation(terms, Kind.FORALL, binder, opposite)
        doubled = relation(terms, Kind.EXISTS, binder, self.negation(opposite))
        duality = relation(terms, Kind.EQUAL, universal, self.negation(doubled))
        undoubling = relation(terms, Kind.EQUAL, doubled, quantifier)
        premises = [
            self.universal_instance(universal, values),
            derivation.axiom(
                EQUIV_POS1, [denied(duality), affirmed(universal), denied(self.negation(doubled))]
            ),
            derivation.axiom(CONNECTIVE_DEF, [affirmed(duality)]),
            derivation.axiom(EQUIV_POS2, [denied(undoubling), denied(doubled), affirmed(quantifier)]),
            derivation.axiom(BIND, [affirmed(undoubling)]),
        ]
        instance = self.binders.substitution.instance(quantifier, values)
        return derivation.resolved([affirmed(quantifier), denied(instance)], premises)

    def witness(self, recorded: TermId) -> StepId:
        quantifier: TermId = self.binders.canonical(recorded)
        values = [self.binders.canonical(value) for value in self.witnesses.witnesses(recorded)]
        instance = self.binders.substitution.instance(quantifier, values)
        equation = relation(self.terms, Kind.EQUAL, quantifier, instance)
        if kind_of(self.terms, quantifier) == Kind.EXISTS:
            skolemizing, splitting, literals = SKO_EX, EQUIV_POS2, [denied(quantifier), affirmed(instance)]
        else:
            skolemizing, splitting, literals = (
                SKO_FORALL,
                EQUIV_POS1,
                [affirmed(quantifier), denied(instance)],
            )
        premises = [
            self.derivation.axiom(splitting, [denied(equation), *literals]),
            self.derivation.axiom(skolemizing, [affirmed(equation)], self.noted(values)),
        ]
        return self.derivation.resolved(literals, premises)

    @cython.cfunc
    def universal_instance(self, quantifier: TermId, values: list[int]) -> StepId:
        derivation = self.derivation
        instance = self.binders.substitution.instance(quantifier, values)
        clause = relation(self.terms, Kind.OR, self.negation(quantifier), instance)
        whole = derivation.axiom(FORALL_INST, [affirmed(clause)], self.noted(values))
        derivation.load([denied(quantifier), affirmed(instance)], [whole])
        return derivation.conclude(RULE_OR, 0)

    @cython.cfunc
    def noted(self, values: list[int]) -> cython.int:
        for value in values:
            self.derivation.steps.values.push_back(value)
        return self.derivation.steps.values.size() - len(values)

    @cython.cfunc
    def negation(self, formula: TermId) -> TermId:
        return unary(self.terms, Kind.NOT, Sort.BOOL, formula)
