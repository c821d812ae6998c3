"""Rewrites a term to an equivalent one that is easier on the eye, for the command `simplify`.

It folds constants, collects like terms in sums, and drops what cannot matter to a connective. The solver has
normal forms of its own, and does not use this.
"""

from fractions import Fraction

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import is_numeric
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
)

from farkas.solver.terms.traversal import subterms

Number = int | Fraction
ONE = -1  # stands for the number 1 among the terms of a sum, and sorts before them
COMPARISONS = (Kind.EQUAL, Kind.LESS, Kind.LESS_EQUAL, Kind.GREATER, Kind.GREATER_EQUAL)


@cython.final
@cython.cclass
class Simplifier:
    store: TermStore

    def __init__(self, store: TermStore) -> None:
        self.store = store

    def simplified(self, root: int) -> int:
        images: dict[int, int] = {}
        for term in subterms(self.store, [root]):
            kind, sort, arguments = self.store.describe(term)
            is_leaf = not arguments or kind in (Kind.BINDER, Kind.PATTERN)
            image = term if is_leaf else self.rewritten(kind, sort, [images[each] for each in arguments])
            if self.store.terms[image].sort != sort:
                image = self.build(Kind.TO_REAL, sort, [image])
            images[term] = image
        return images[root]

    def rewritten(self, kind: int, sort: int, arguments: list[int]) -> int:
        """The arguments are simplified already."""
        if kind == Kind.NOT:
            return self.negation(arguments[0])
        if kind in (Kind.AND, Kind.OR):
            return self.junction(kind, arguments)
        if kind == Kind.IMPLIES:
            return self.junction(
                Kind.OR, [self.negation(premise) for premise in arguments[:-1]] + arguments[-1:]
            )
        if kind == Kind.ITE and (arguments[0] in (TRUE_TERM, FALSE_TERM) or arguments[1] == arguments[2]):
            return arguments[1 if arguments[0] == TRUE_TERM else 2]
        if kind in (Kind.FORALL, Kind.EXISTS) and arguments[1] in (TRUE_TERM, FALSE_TERM):
            return arguments[1]
        if kind in COMPARISONS:
            return self.comparison(kind, arguments[0], arguments[1])
        weighted = self.as_sum(kind, arguments)
        return (
            self.build(kind, sort, arguments)
            if weighted is None
            else self.sum(self.collected(weighted), sort)
        )

    # ---- Formulas

    def negation(self, formula: int) -> int:
        kind, _, arguments = self.store.describe(formula)
        return arguments[0] if kind == Kind.NOT else self.build(Kind.NOT, Sort.BOOL, [formula])

    def junction(self, kind: int, arguments: list[int]) -> int:
        neutral = TRUE_TERM if kind == Kind.AND else FALSE_TERM
        members = dict.fromkeys(
            [member for argument in arguments for member in self.flattened(kind, argument)]
        )
        members.pop(neutral, None)
        decisive = self.negation(neutral)
        if decisive in members or not members.keys().isdisjoint(map(self.negation, members)):
            return decisive
        return (
            self.build(kind, Sort.BOOL, list(members)) if len(members) > 1 else next(iter(members), neutral)
        )

    def comparison(self, kind: int, left: int, right: int) -> int:
        if is_numeric(self.store.terms[left].sort):
            difference = self.collected([(left, 1), (right, -1)])
            if difference.keys() <= {ONE}:
                left, right = self.sum(difference, Sort.REAL), self.number(0, Sort.REAL)
        elif left == right:
            return TRUE_TERM
        elif min(left, right) in (TRUE_TERM, FALSE_TERM):
            return max(left, right) if min(left, right) == TRUE_TERM else self.negation(max(left, right))
        return self.build(kind, Sort.BOOL, [left, right])

    # ---- Sums

    def as_sum(self, kind: int, arguments: list[int]) -> list[tuple[int, Number]] | None:
        """The terms that an operation adds up, each with its factor; None if it is not linear."""
        if kind in (Kind.ADD, Kind.SUBTRACT, Kind.NEGATE):
            first, rest = (-1 if kind == Kind.NEGATE else 1), (1 if kind == Kind.ADD else -1)
            return [(argument, rest if at else first) for at, argument in enumerate(arguments)]
        if kind == Kind.DIVIDE and self.is_number(arguments[1]) and self.store.number_value(arguments[1]):
            return [(arguments[0], Fraction(1, self.store.number_value(arguments[1])))]
        if kind != Kind.MULTIPLY:
            return None
        numbers = [argument for argument in arguments if self.is_number(argument)]
        others = [argument for argument in arguments if not self.is_number(argument)]
        if len(others) != 1 or not self.is_number(factor := self.build(kind, Sort.REAL, numbers)):
            return None
        return [(others[0], self.store.number_value(factor))]

    def collected(self, weighted: list[tuple[int, Number]]) -> dict[int, Number]:
        factors: dict[int, Number] = {}
        for term, weight in weighted:
            for summand in self.flattened(Kind.ADD, term):
                unknown, factor = self.monomial(summand)
                factors[unknown] = factors.get(unknown, 0) + weight * factor
        return {unknown: factor for unknown, factor in factors.items() if factor}

    def monomial(self, term: int) -> tuple[int, Number]:
        kind, _, arguments = self.store.describe(term)
        if kind == Kind.NUMBER:
            return ONE, self.store.number_value(term)
        if kind == Kind.MULTIPLY and len(arguments) == 2 and self.is_number(arguments[0]):
            return arguments[1], self.store.number_value(arguments[0])
        return term, 1

    def sum(self, factors: dict[int, Number], sort: int) -> int:
        summands = []
        for unknown, factor in sorted(factors.items()):
            if unknown == ONE:
                summands.append(self.number(factor, sort))
                continue
            if self.store.terms[unknown].sort != sort:
                unknown = self.build(Kind.TO_REAL, sort, [unknown])
            summands.append(
                unknown
                if factor == 1
                else self.build(Kind.MULTIPLY, sort, [self.number(factor, sort), unknown])
            )
        if len(summands) > 1:
            return self.build(Kind.ADD, sort, summands)
        return summands[0] if summands else self.number(0, sort)

    # ---- The store

    def flattened(self, kind: int, term: int) -> list[int]:
        own_kind, _, arguments = self.store.describe(term)
        return arguments if own_kind == kind else [term]

    def is_number(self, term: TermId) -> bool:
        return self.store.terms[term].kind == Kind.NUMBER

    def number(self, value: Number, sort: Sort) -> TermId:
        return self.store.number(Q.from_python(value), sort)

    def build(self, kind: Kind, sort: Sort, arguments: list[int]) -> TermId:
        """Or the constant that it folds to."""
        operands = cython.declare(vector[TermId])
        for argument in arguments:
            operands.push_back(argument)
        term = self.store.apply(kind, sort, operands.data(), operands.size())
        constant = self.store.terms[term].constant
        return term if constant == NO_TERM or self.store.terms[term].flaws else constant
