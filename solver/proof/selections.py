"""What an arithmetic `ite` means. As in the encoder, one column serves a nest that nothing else uses."""

import cython
from cython.cimports.farkas.solver.proof.builder import conditional, kind_of, relation, unary
from cython.cimports.farkas.solver.proof.selections import Branch
from cython.cimports.farkas.solver.proof.steps import (
    EQ_TRANSITIVE,
    ITE_INTRO,
    NO_STEP,
    REFL,
    StepId,
    TermLiteral,
    affirmed,
    claim_of,
    claimed,
    claims_of,
    denied,
)
from cython.cimports.farkas.solver.proof.tseitin import Tseitin
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import TRUE_TERM, Kind, Sort, TermId, argument, is_constant


class Selections:
    def __init__(self, tseitin: Tseitin) -> None:
        self.terms = tseitin.terms
        self.steps = tseitin.steps
        self.tseitin = tseitin

    def define(self, nest: TermId, implications: cython.pointer[vector[StepId]]) -> None:
        """Proves for each leaf that the path to it implies the nest's being equal to it."""
        is_inner = cython.declare(cython.bint[2])
        self.unopened.assign(1, Branch(TRUE_TERM, nest, NO_STEP))
        while not self.unopened.empty():
            outer = self.unopened.back()
            self.unopened.pop_back()
            for index in range(2):  # before the proof mentions them
                value = argument(self.terms, outer.value, 2 - index)
                is_inner[index] = (
                    kind_of(self.terms, value) == Kind.ITE
                    and self.terms.terms[value].uses == 1
                    and not is_constant(self.terms, value)
                )
            introduction = self.introduce(outer.value)
            cases = claimed(claims_of(self.steps, introduction)[0])
            for index in range(2):
                condition, value = (
                    argument(self.terms, outer.value, 0),
                    argument(self.terms, outer.value, 2 - index),
                )
                self.premises.assign(1, self.tseitin.clause(cases, index))
                self.premises.push_back(introduction)
                if outer.step == NO_STEP:
                    step = self.conclude(
                        affirmed(condition) ^ index, relation(self.terms, Kind.EQUAL, nest, value)
                    )
                if index == 0:
                    condition = unary(self.terms, Kind.NOT, Sort.BOOL, condition)
                branch = (
                    Branch(condition, value, step)
                    if outer.step == NO_STEP
                    else self.extend(nest, outer, condition, value)
                )
                if is_inner[index]:
                    self.unopened.push_back(branch)
                else:
                    implications.push_back(branch.step)

    def introduce(self, selection: TermId) -> StepId:
        """Proves (ite c (= t a) (= t b)) for t = (ite c a b). The rule needs a formula that mentions t."""
        then = relation(self.terms, Kind.EQUAL, selection, argument(self.terms, selection, 1))
        otherwise = relation(self.terms, Kind.EQUAL, selection, argument(self.terms, selection, 2))
        cases = conditional(self.terms, argument(self.terms, selection, 0), then, otherwise)
        mention = relation(self.terms, Kind.EQUAL, selection, selection)
        extended = relation(self.terms, Kind.AND, mention, cases)
        equivalence = relation(self.terms, Kind.EQUAL, mention, extended)
        self.premises.assign(1, self.tseitin.clause(affirmed(extended), 1))
        self.premises.push_back(self.tseitin.clause(affirmed(equivalence), 1))
        self.premises.push_back(self.steps.unit(ITE_INTRO, claim_of(affirmed(equivalence))))
        self.premises.push_back(self.steps.unit(REFL, claim_of(affirmed(mention))))
        self.claims.assign(1, claim_of(affirmed(cases)))
        return self.steps.resolve(cython.address(self.claims), cython.address(self.premises))

    def extend(self, nest: TermId, outer: Branch, condition: TermId, value: TermId) -> Branch:
        """`premises` show that the condition makes the outer branch equal to the value."""
        path = relation(self.terms, Kind.AND, outer.path, condition)
        equation = relation(self.terms, Kind.EQUAL, nest, value)
        self.claims.assign(1, claim_of(denied(relation(self.terms, Kind.EQUAL, nest, outer.value))))
        self.claims.push_back(claim_of(denied(relation(self.terms, Kind.EQUAL, outer.value, value))))
        self.claims.push_back(claim_of(affirmed(equation)))
        self.premises.insert(
            self.premises.begin(), self.steps.axiom(EQ_TRANSITIVE, 0, cython.address(self.claims))
        )
        self.premises.push_back(outer.step)
        self.premises.push_back(self.tseitin.clause(affirmed(path), 0))
        self.premises.push_back(self.tseitin.clause(affirmed(path), 1))
        return Branch(path, value, self.conclude(denied(path), equation))

    def conclude(self, unless: TermLiteral, equation: TermId) -> StepId:
        self.claims.assign(1, claim_of(unless))
        self.claims.push_back(claim_of(affirmed(equation)))
        return self.steps.resolve(cython.address(self.claims), cython.address(self.premises))
