"""Hands clauses over terms to the engine.

A variable of the engine stands for one formula, and needs no step. Comparisons that mean the same share an
atom, so each takes a step that links it to that.
"""

import cython
from cython.cimports.farkas.solver.proof.resolution import ResolutionRecorder, make_set
from cython.cimports.farkas.solver.proof.steps import (
    LINK,
    NO_STEP,
    RULE_TRUE,
    Rule,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    claim_of,
    claimed,
    claims_of,
    premises_of,
    term_of,
)
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    is_negated,
    negate,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import NO_THEORY
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.terms.store import FALSE_TERM, NO_TERM, TermId, TermStore


class Linker:
    def __init__(self, terms: TermStore, engine: Engine, recorder: ResolutionRecorder) -> None:
        self.terms = terms
        self.steps = recorder.steps
        self.engine = engine
        self.recorder = recorder

    def bind(self, term: TermId, literal: Literal) -> None:
        if term >= self.literals.size():
            self.literals.resize(self.terms.terms.size(), NO_LITERAL)
            self.links.resize(affirmed(self.literals.size()), NO_STEP)
        self.literals[term] = literal
        self.formulas.resize(self.engine.trail.owners.size(), NO_TERM)
        if variable_of(literal) != 0 and self.engine.trail.owners[variable_of(literal)] == NO_THEORY:
            self.formulas[variable_of(literal)] = term

    def literal(self, plain: TermLiteral) -> Literal:
        """Atoms are bound already."""
        term = term_of(plain)
        if term >= self.literals.size() or self.literals[term] == NO_LITERAL:
            self.bind(term, self.engine.new_literal())
        return self.literals[term] ^ is_negated(plain)

    def translate(self, drafts: Steps, draft: StepId) -> StepId:
        """Leaves the draft's literals in `clause`, and proves that. NO_STEP if one of them is true."""
        self.clause.clear()
        self.clause_links.clear()
        for position in range(drafts.steps[draft].size):
            plain = claimed(claims_of(drafts, draft)[position])
            self.clause.push_back(self.literal(plain))
            if self.clause.back() == TRUE_LITERAL:
                return NO_STEP
            if (
                self.clause.back() == FALSE_LITERAL
                or self.engine.trail.owners[variable_of(self.clause.back())] != NO_THEORY
            ):
                self.clause_links.push_back(self.link(plain))
        self.premises.clear()
        for position in range(drafts.steps[draft].premise_count):
            self.premises.push_back(premises_of(drafts, draft)[position])
        sort(self.clause_links.begin(), self.clause_links.end())
        for link in self.clause_links:
            if link != self.premises.back():
                self.premises.push_back(link)
        make_set(cython.address(self.clause))
        return self.steps.resolve(cython.address(self.clause), cython.address(self.premises))

    def add_clause(self, drafts: Steps, draft: StepId) -> None:
        step = self.translate(drafts, draft)
        if step != NO_STEP:
            self.recorder.vouch(cython.address(self.clause), step)
            self.engine.add_clause(cython.address(self.clause))

    def link(self, plain: TermLiteral) -> StepId:
        if self.links[plain] == NO_STEP:
            self.claims.assign(1, claim_of(negate(plain)))
            if self.literal(plain) != FALSE_LITERAL:
                self.claims.push_back(self.literal(plain))
            rule: Rule = LINK if term_of(plain) > FALSE_TERM else RULE_TRUE + term_of(plain)
            self.links[plain] = self.steps.axiom(rule, 0, cython.address(self.claims))
        return self.links[plain]
