"""Proofs of equations that hold once constants are folded, which Alethe never does silently."""

import cython
from cython.cimports.farkas.solver.checker.constants import GroundTerms, is_fraction
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import kind_of, numeral, relation, sort_of
from cython.cimports.farkas.solver.proof.standard.derivation import Derivation, stripped
from cython.cimports.farkas.solver.proof.standard.rules import EVALUATE, ITE_SIMPLIFY
from cython.cimports.farkas.solver.proof.steps import (
    EQ_CONGRUENT,
    EQ_TRANSITIVE,
    EQUIV_POS1,
    EQUIV_POS2,
    POLY_SIMP,
    REFL,
    RULE_FALSE,
    RULE_TRUE,
    Rule,
    StepId,
    TermLiteral,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)


@cython.final
@cython.cclass
class Equations:
    terms: TermStore
    derivation: Derivation
    ground: GroundTerms
    proofs: dict[tuple[int, int], int]  # by the left and the right side
    plain_forms: dict[int, int]  # by polynomial: the same with values for its constants

    def __init__(self, derivation: Derivation) -> None:
        self.terms = derivation.terms
        self.derivation = derivation
        self.ground = GroundTerms(self.terms)
        self.proofs = {}
        self.plain_forms = {}

    def truth(self, literal: TermLiteral) -> StepId:
        """Of a literal that folds to true."""
        literal = stripped(self.terms, literal)
        formula = term_of(literal)
        value = self.terms.terms[formula].constant
        if value == TRUE_TERM:
            known = self.derivation.axiom(RULE_TRUE, [affirmed(TRUE_TERM)])
        else:
            known = self.derivation.axiom(RULE_FALSE, [denied(FALSE_TERM)])
        if formula == value:
            return known
        self.evaluate(formula)
        return self.carried(literal, value, known)

    def alike(self, formula: TermId, proved: TermId, proof: StepId) -> StepId:
        """Of a formula that differs from a proved one only in how some constants are written."""
        if formula == proved:
            return proof
        self.equate(formula, proved)
        return self.carried(affirmed(formula), proved, proof)

    def of_polynomials(self, left: TermId, right: TermId) -> StepId:
        plain_left, plain_right = self.plain(left), self.plain(right)
        self.equate(left, plain_left)
        self.equate(right, plain_right)
        if plain_left != plain_right:
            self.state(POLY_SIMP, plain_left, plain_right)
        return self.chain([left, plain_left, plain_right, right])

    @cython.ccall
    def value(self, constant: TermId) -> TermId:
        """As Alethe writes it, and of the same sort."""
        if sort_of(self.terms, constant) == Sort.BOOL:
            return self.terms.terms[constant].constant
        if is_fraction(self.terms, constant):
            return constant
        return numeral(self.terms, constant_value(self.terms, constant), sort_of(self.terms, constant))

    # ---- These add to `proofs` an equation for terms that differ

    @cython.cfunc
    def evaluate(self, root: TermId) -> None:
        """(= root value). An `ite` may fold although the arm that it does not take is unknown."""
        pending = [root]
        while pending:
            term: TermId = pending[-1]
            if self.is_known(term, self.value(term)):
                pending.pop()
            elif self.ground.contains(term):
                self.evaluate_ground(term)
            elif missing := [
                part for part in self.deciding(term) if not self.is_known(part, self.value(part))
            ]:
                pending += missing
            elif kind_of(self.terms, term) == Kind.ITE:
                condition, arm = self.deciding(term)
                decided = self.rebuilt(term, [self.value(condition), *self.terms.describe(term)[2][1:]])
                self.congruence(term, decided)
                self.state(ITE_SIMPLIFY, decided, arm)
                self.equate_values(self.value(arm), self.value(term))
                self.chain([term, decided, arm, self.value(arm), self.value(term)])
            else:
                ground = self.rebuilt(term, [self.value(part) for part in self.deciding(term)])
                self.congruence(term, ground)
                self.evaluate(ground)
                self.equate_values(self.value(ground), self.value(term))
                self.chain([term, ground, self.value(ground), self.value(term)])

    @cython.cfunc
    def evaluate_ground(self, term: TermId) -> None:
        """For a number by way of a formula, since `evaluate` takes no term such as (- 1) for a value."""
        value = self.value(term)
        if sort_of(self.terms, term) == Sort.BOOL:
            self.state(EVALUATE, term, value)
        else:
            self.proofs[term, value] = self.truth(affirmed(self.equation(term, value)))

    @cython.cfunc
    def equate(self, left: TermId, right: TermId) -> None:
        """Terms that differ only in how some constants are written."""
        pending = [(left, right)]
        while pending:
            left, right = pending[-1]
            if self.is_known(left, right):
                pending.pop()
            elif is_constant(self.terms, left):
                self.evaluate(left)
                self.evaluate(right)
                self.equate_values(self.value(left), self.value(right))
                self.chain([left, self.value(left), self.value(right), right])
            elif missing := [pair for pair in self.pairs(left, right) if not self.is_known(pair[0], pair[1])]:
                pending += missing
            else:
                self.congruence(left, right)

    @cython.cfunc
    def equate_values(self, left: TermId, right: TermId) -> None:
        if left != right:
            self.state(POLY_SIMP, left, right)

    @cython.cfunc
    def congruence(self, left: TermId, right: TermId) -> None:
        """Their arguments are known to be equal."""
        if not self.is_known(left, right):
            self.conclude(EQ_CONGRUENT, self.pairs(left, right), left, right)

    @cython.cfunc
    def chain(self, path: list[int]) -> StepId:
        """Its neighbours are the same, or known to be equal either way round."""
        left, right = path[0], path[-1]
        if not self.is_known(left, right):
            links = []
            for position in range(1, len(path)):
                link = path[position - 1], path[position]
                if link[0] != link[1]:
                    links.append(link if link in self.proofs else link[::-1])
            self.conclude(EQ_TRANSITIVE, links if len(links) > 1 else [*links, (right, right)], left, right)
        return self.state(REFL, left, right)

    @cython.cfunc
    def conclude(self, rule: Rule, pairs: list[tuple[int, int]], left: TermId, right: TermId) -> None:
        conclusion = affirmed(self.equation(left, right))
        literals, premises = [], []
        for first, second in pairs:
            literals.append(denied(self.equation(first, second)))
            premises.append(self.state(REFL, first, second))
        tautology = self.derivation.axiom(rule, [*literals, conclusion])
        self.proofs[left, right] = self.derivation.resolved([conclusion], [tautology, *premises])

    @cython.cfunc
    def state(self, rule: Rule, left: TermId, right: TermId) -> StepId:
        """By this rule, unless there is a proof already."""
        if (left, right) not in self.proofs:
            self.proofs[left, right] = self.derivation.axiom(rule, [affirmed(self.equation(left, right))])
        return self.proofs[left, right]

    @cython.cfunc
    def carried(self, literal: TermLiteral, other: TermId, proof: StepId) -> StepId:
        """Of a literal, from the proof that a formula known to equal its own has the same sign."""
        equation = self.equation(term_of(literal), other)
        rule: Rule = EQUIV_POS2 if literal & 1 else EQUIV_POS1
        tautology = self.derivation.axiom(rule, [denied(equation), literal, denied(other) ^ (literal & 1)])
        return self.derivation.resolved([literal], [tautology, self.proofs[term_of(literal), other], proof])

    # ---- Terms

    @cython.cfunc
    def plain(self, root: TermId) -> TermId:
        forms = self.plain_forms
        pending = [root]
        while pending:
            term: TermId = pending[-1]
            if term in forms:
                pending.pop()
            elif is_constant(self.terms, term):
                forms[term] = self.value(term)
            elif not self.is_polynomial_operation(term):
                forms[term] = term
            elif missing := [part for part in self.terms.describe(term)[2] if part not in forms]:
                pending += missing
            else:
                forms[term] = self.rebuilt(term, [forms[part] for part in self.terms.describe(term)[2]])
        return forms[root]

    @cython.cfunc
    def is_polynomial_operation(self, term: TermId) -> cython.bint:
        kind = kind_of(self.terms, term)
        if kind == Kind.DIVIDE:
            divisor = argument(self.terms, term, 1)
            return is_constant(self.terms, divisor) and not Q.is_zero(constant_value(self.terms, divisor))
        return kind in (Kind.ADD, Kind.SUBTRACT, Kind.NEGATE, Kind.MULTIPLY, Kind.TO_REAL)

    @cython.cfunc
    def deciding(self, constant: TermId) -> list[int]:
        """The arguments that its value comes from."""
        kind, _, arguments = self.terms.describe(constant)
        if kind != Kind.ITE:
            return arguments
        return [arguments[0], arguments[1 if self.value(arguments[0]) == TRUE_TERM else 2]]

    @cython.cfunc
    def pairs(self, left: TermId, right: TermId) -> list[tuple[int, int]]:
        return list(zip(self.terms.describe(left)[2], self.terms.describe(right)[2], strict=True))

    @cython.cfunc
    def rebuilt(self, term: TermId, arguments: list[int]) -> TermId:
        operands = cython.declare(vector[TermId])
        for each in arguments:
            operands.push_back(each)
        kind, sort = kind_of(self.terms, term), sort_of(self.terms, term)
        return self.terms.apply(kind, sort, operands.data(), operands.size())

    @cython.cfunc
    def is_known(self, left: TermId, right: TermId) -> cython.bint:
        return left == right or (left, right) in self.proofs

    @cython.cfunc
    def equation(self, left: TermId, right: TermId) -> TermId:
        return relation(self.terms, Kind.EQUAL, left, right)
