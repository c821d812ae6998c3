"""The terms and the axioms that go with quantifiers. Nested ones of a kind count as one, as in a `Scheme`."""

import cython
from cython.cimports.farkas.solver.proof.builder import as_sort, binary, kind_of, sort_of, unary
from cython.cimports.farkas.solver.proof.prover.board import Board, say
from cython.cimports.farkas.solver.proof.steps import INSTANCE, WITNESS, TermLiteral, affirmed, term_of
from cython.cimports.farkas.solver.terms.store import (
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    Trait,
    argument,
)

from farkas.solver.proof.standard.witnesses import Witnesses
from farkas.solver.terms.substitution import Substitution


@cython.final
@cython.cclass
class Instances:
    terms: TermStore
    witnesses = cython.declare(object, visibility="readonly")
    substitution: object
    bindings: dict[
        int, dict[int, int]
    ]  # by entry: the instance of each variable, and of each part of its term
    found: dict[int, list[int]]  # by quantifier: its own witnesses
    arbitrary: dict[int, int]  # by sort

    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.witnesses = Witnesses(terms)
        self.substitution = Substitution(terms)
        self.bindings, self.found, self.arbitrary = {}, {}, {}

    def bind(self, entry: int, root: TermId, variables: list[int], values: list[int]) -> int:
        """Returns the instance of the root."""
        terms = self.terms
        values = [
            as_sort(terms, value, sort_of(terms, each)) for each, value in zip(variables, values, strict=True)
        ]
        parts = self.bindings[entry] = dict(zip(variables, values, strict=True))
        parts[root] = self.substitution.apply(root, variables, values)
        pending = [root]
        while pending:
            term: TermId = pending.pop()
            instance: TermId = parts[term]
            for position in range(terms.terms[term].arity if kind_of(terms, term) < Kind.FORALL else 0):
                part = argument(terms, term, position)
                if terms.terms[part].traits & Trait.BOUND_VARIABLES and part not in parts:
                    parts[part] = argument(terms, instance, position)
                    pending.append(part)
        return parts[root]

    def under(self, entry: int) -> dict[int, int]:
        return self.bindings[entry]

    def witness(self, quantifier: int, position: int) -> int:
        while position >= len(own := self.witnesses_of(quantifier)):
            position -= len(own)
            quantifier = self.witnesses.instance(quantifier, own)
        return own[position]

    def witnesses_of(self, quantifier: int) -> list[int]:
        if quantifier not in self.found:
            self.found[quantifier] = self.witnesses.witnesses(quantifier)
        return self.found[quantifier]

    def anything(self, sort: Sort) -> int:
        if sort not in self.arbitrary:
            binder = unary(self.terms, Kind.BINDER, Sort.BOOL, self.terms.bound_variable(sort))
            self.arbitrary[sort] = binary(self.terms, Kind.CHOICE, sort, binder, TRUE_TERM)
        return self.arbitrary[sort]

    def state_instance(self, board: Board, literal: TermLiteral, values: list[int]) -> None:
        """A quantifier's literal implies that of its body, at values for all of its own variables."""
        while values:
            quantifier = term_of(literal)
            count = self.terms.terms[argument(self.terms, quantifier, 0)].arity
            own, values = values[:count], values[count:]
            first = board.steps.values.size()
            for value in own:
                board.steps.values.push_back(value)
            is_universal: cython.bint = (kind_of(self.terms, quantifier) == Kind.FORALL) != literal & 1
            body = affirmed(self.witnesses.instance(quantifier, own)) ^ (literal & 1)
            say(board, literal ^ 1)
            say(board, body)
            board.state(INSTANCE if is_universal else WITNESS, first)
            literal = body
