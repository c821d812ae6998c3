"""The clauses that define a connective, as Alethe's axioms. Each starts by negating the literal defined."""

import cython
from cython.cimports.farkas.solver.proof.builder import kind_of, relation, sort_of, unary
from cython.cimports.farkas.solver.proof.steps import (
    AND_POS,
    EQUALITY_BOUND,
    EQUIV_POS1,
    IMPLIES_POS,
    ITE_POS1,
    LA_DISEQUALITY,
    NOT_NOT,
    OR_POS,
    RULE_OR,
    XOR_POS1,
    Rule,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    claim_of,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.sat.literal import is_negated, negate
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument


class Tseitin:
    def __init__(self, terms: TermStore, steps: Steps) -> None:
        self.terms = terms
        self.steps = steps

    def clause_count(self, literal: TermLiteral) -> cython.int:
        """Zero for all that is not a connective of Alethe's, or an equation."""
        term = term_of(literal)
        kind = kind_of(self.terms, term)
        arity = self.terms.terms[term].arity
        if kind in (Kind.AND, Kind.OR) or (kind == Kind.IMPLIES and arity == 2):
            return arity if (kind == Kind.AND) != is_negated(literal) else 1
        if kind == Kind.EQUAL and sort_of(self.terms, argument(self.terms, term, 0)) != Sort.BOOL:
            return 1 if is_negated(literal) else 2
        return 2 if kind in (Kind.EQUAL, Kind.ITE) or (kind == Kind.XOR and arity == 2) else 0

    def clause(self, literal: TermLiteral, index: cython.int) -> StepId:
        term = term_of(literal)
        kind = kind_of(self.terms, term)
        negated = is_negated(literal)
        rule: Rule = 2 * negated + index  # relative to the first of its four
        self.claims.assign(1, claim_of(negate(literal)))
        if kind in (Kind.AND, Kind.OR):
            is_conjunction: cython.bint = (kind == Kind.AND) != negated
            for position in range(index, index + 1 if is_conjunction else self.terms.terms[term].arity):
                self.claim_operand(term, position, negated)
            rule = (AND_POS if kind == Kind.AND else OR_POS) + negated
        elif kind == Kind.IMPLIES:
            for position in range(index, index + 1 if negated else 2):
                self.claim_operand(term, position, negated == position)
            rule = IMPLIES_POS + negated + index
        elif kind == Kind.ITE:
            self.claim_operand(term, 0, index)
            self.claim_operand(term, 2 - index, negated)
            rule += ITE_POS1
        elif kind == Kind.XOR:
            self.claim_operand(term, 0, index)
            self.claim_operand(term, 1, index ^ negated)
            rule += XOR_POS1
        elif sort_of(self.terms, argument(self.terms, term, 0)) == Sort.BOOL:
            self.claim_operand(term, 0, index ^ negated)
            self.claim_operand(term, 1, 1 - index)
            rule += EQUIV_POS1
        else:
            return self.equation_clause(literal, index)
        return self.steps.axiom(rule, index, cython.address(self.claims))

    def double_negation(self, negation: TermId) -> StepId:
        """For a term (not p): (not (not p)) implies p."""
        self.claims.assign(1, claim_of(denied(unary(self.terms, Kind.NOT, Sort.BOOL, negation))))
        self.claim_operand(negation, 0, False)
        return self.steps.axiom(NOT_NOT, 0, cython.address(self.claims))

    def equation_clause(self, literal: TermLiteral, index: cython.int) -> StepId:
        """An equation of numbers is the conjunction of two comparisons."""
        equation = term_of(literal)
        left, right = argument(self.terms, equation, 0), argument(self.terms, equation, 1)
        disjuncts = cython.declare(TermId[3])
        disjuncts[0] = equation
        disjuncts[1] = relation(self.terms, Kind.LESS_EQUAL, left, right)
        disjuncts[2] = relation(self.terms, Kind.LESS_EQUAL, right, left)
        if not is_negated(literal):
            self.claims.push_back(claim_of(affirmed(disjuncts[1 + index])))
            return self.steps.axiom(EQUALITY_BOUND, index, cython.address(self.claims))
        for position in range(1, 3):
            self.claims.push_back(claim_of(denied(disjuncts[position])))
            disjuncts[position] = unary(self.terms, Kind.NOT, Sort.BOOL, disjuncts[position])
        disjunction = self.terms.apply(Kind.OR, Sort.BOOL, disjuncts, 3)
        premise = self.steps.unit(LA_DISEQUALITY, claim_of(affirmed(disjunction)))
        return self.steps.add(RULE_OR, 0, self.claims.data(), 3, cython.address(premise), 1)

    def claim_operand(self, term: TermId, position: cython.int, is_negated: cython.bint) -> None:
        self.claims.push_back(claim_of(affirmed(argument(self.terms, term, position)) ^ is_negated))
