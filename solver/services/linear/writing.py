"""From `Formulas` back to terms, as a person would write them. An EXISTS becomes a fresh proposition."""

import cython
from cython.cimports.farkas.solver.terms.store import FALSE_TERM, TRUE_TERM, Kind, Sort, TermId, TermStore

from farkas.solver.services.linear.forms import ONE, combined, content, divided, scaled, shifted
from farkas.solver.services.linear.formulas import (
    AND,
    AT_MOST,
    CHOICE,
    EQUALS,
    FALSE,
    FLOOR,
    TRUE,
    UNKNOWN,
    Formulas,
    Node,
)
from farkas.solver.terms.building import Builder

MIRRORED = {Kind.LESS: Kind.GREATER, Kind.LESS_EQUAL: Kind.GREATER_EQUAL, Kind.EQUAL: Kind.EQUAL}


@cython.final
@cython.cclass
class Writer:
    store: TermStore
    builder: Builder
    formulas: Formulas
    terms: dict[int, int]

    def __init__(self, store: TermStore, formulas: Formulas, origins: dict[int, int]) -> None:
        """Variables without an origin get fresh terms."""
        self.store = store
        self.builder = Builder(store)
        self.formulas = formulas
        self.terms = {TRUE: TRUE_TERM, FALSE: FALSE_TERM} | origins

    def term(self, root: int) -> int:
        pending = [root]
        while pending:
            reference = pending.pop()
            if reference not in self.terms:
                if missing := [part for part in self.parts(reference) if part not in self.terms]:
                    pending += [reference, *missing[::-1]]
                else:
                    self.terms[reference] = self.written(reference)
        return self.terms[root]

    def define(self, variable: int, term: int) -> None:
        """Gives a new variable its origin. For a whole one that is only in equations, it may be an object."""
        self.terms[variable] = term

    def has_value(self, variable: int, value: object) -> int:
        """The formula that says so."""
        term: TermId = self.term(variable)
        sort = self.store.terms[term].sort
        if sort == Sort.BOOL:
            return term if value else self.term(variable ^ 1)
        return self.builder.apply(Kind.EQUAL, Sort.BOOL, [term, self.builder.constant(value, sort)])

    def parts(self, reference: int) -> list[int]:
        node = self.formulas[reference]
        if node.shape == AND:
            return [part ^ (reference & 1) for part in node.parts]
        if reference & 1 and node.shape != AT_MOST:
            return [reference ^ 1]
        return node.below() if node.forms else []

    def written(self, reference: int) -> int:
        node = self.formulas[reference]
        if node.shape == AND:
            parts = [self.terms[part] for part in self.parts(reference)]
            return self.builder.apply(Kind.OR if reference & 1 else Kind.AND, Sort.BOOL, parts)
        if node.shape == AT_MOST:
            return self.inequality(node.forms[0], bool(reference & 1))
        if reference & 1:
            return self.builder.apply(Kind.NOT, Sort.BOOL, [self.terms[reference ^ 1]])
        if node.shape == EQUALS:
            return self.comparison(Kind.EQUAL, node.forms[0])
        sort: Sort = Sort.INT if node.is_whole else Sort.REAL
        if node.shape == CHOICE:
            branches = [self.sum(self.summands(form), sort) for form in node.forms]
            sort = self.store.terms[branches[0]].sort
            return self.builder.apply(Kind.ITE, sort, [self.terms[node.parts[0]], *branches])
        if node.shape == FLOOR:
            return self.division(Kind.DIV, node)
        return self.store.variable(sort if node.shape == UNKNOWN else Sort.BOOL)

    def inequality(self, form: dict[int, int], is_negated: bool) -> int:
        is_strict = is_negated
        if is_negated:
            form = scaled(form, -1)
        if self.formulas.is_whole(form):
            form = shifted(form, int(is_strict))
            is_strict = form.get(ONE) == 1
            form = shifted(form, -int(is_strict))
        return self.comparison(Kind.LESS if is_strict else Kind.LESS_EQUAL, form)

    def comparison(self, kind: int, form: dict[int, int]) -> int:
        """With no negative coefficient on either side, and the constant on the right."""
        sort: Sort = Sort.INT if self.formulas.is_whole(form) else Sort.REAL
        summands = self.summands(form)
        if (common := content(summands)) and summands.get(ONE, 0) % common == 0:
            summands = divided(summands, common)
        if max([factor for term, factor in summands.items() if term], default=1) < 0:
            kind, summands = MIRRORED[kind], scaled(summands, -1)
        left = {term: factor for term, factor in summands.items() if term and factor > 0}
        right = combined(left, 1, summands, -1)
        return self.builder.apply(kind, Sort.BOOL, [self.sum(left, sort), self.sum(right, sort)])

    def summands(self, form: dict[int, int]) -> dict[int, int]:
        """By term, with the constant at ONE. A floor is written with `mod` where that is shorter."""
        remainders = {}
        for leaf in sorted(form, reverse=True):
            node = self.formulas[leaf]
            if node.shape == FLOOR and leaf in form and self.formulas.is_whole(node.forms[0]):
                times, rest = divmod(form[leaf], node.divisor)
                shorter = combined(combined(form, 1, {leaf: form[leaf]}, -1), 1, node.forms[0], times)
                if not rest and len(shorter.keys() - {ONE}) + 1 < len(form.keys() - {ONE}):
                    form, remainders = (
                        shorter,
                        combined(remainders, 1, {self.division(Kind.MOD, node): times}, -1),
                    )
        summands = remainders
        for leaf, factor in form.items():
            term = self.terms[leaf] if leaf else ONE
            summands[term] = summands.get(term, 0) + factor
        return {term: factor for term, factor in summands.items() if factor}

    def division(self, kind: Kind, floor: Node) -> int:
        form = floor.forms[0]
        sort: Sort = Sort.INT if self.formulas.is_whole(form) else Sort.REAL
        dividend = self.sum(
            {self.terms[leaf] if leaf else ONE: factor for leaf, factor in form.items()}, sort
        )
        if sort == Sort.INT:
            return self.builder.apply(kind, sort, [dividend, self.builder.constant(floor.divisor, sort)])
        if floor.divisor != 1:
            dividend = self.builder.apply(
                Kind.DIVIDE, sort, [dividend, self.builder.constant(floor.divisor, sort)]
            )
        return self.builder.apply(Kind.TO_INT, Sort.INT, [dividend])

    def sum(self, summands: dict[int, int], sort: Sort) -> int:
        products = []
        for term in sorted(summands.keys() - {ONE}):
            factor = summands[term]
            if sort == Sort.REAL and self.store.terms[term].sort == Sort.INT:
                term = self.builder.apply(Kind.TO_REAL, sort, [term])
            if factor == -1:
                term = self.builder.apply(Kind.NEGATE, sort, [term])
            elif factor != 1:
                term = self.builder.apply(Kind.MULTIPLY, sort, [self.builder.constant(factor, sort), term])
            products.append(term)
        constant = summands.get(ONE, 0)
        if not products:
            return self.builder.constant(constant, sort)
        if constant > 0:
            products.append(self.builder.constant(constant, sort))
        total = self.builder.apply(Kind.ADD, sort, products) if len(products) > 1 else products[0]
        return (
            self.builder.apply(Kind.SUBTRACT, sort, [total, self.builder.constant(-constant, sort)])
            if constant < 0
            else total
        )
