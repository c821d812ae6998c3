"""Writes sums, comparisons and applications as terms. What is whole by its parts gets the sort Int."""

import cython
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.builder import (
    as_sort,
    equation,
    joined,
    numeral,
    operation,
    relation,
    sort_of,
)
from cython.cimports.farkas.solver.terms.signature import (
    OPERATORS,
    QUOTIENT,
    REAL_PRODUCT,
    REMAINDER,
    Function,
    argument_sort,
)
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore


class Speller:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms

    def add(self, term: TermId, coefficient: Rational) -> None:
        if not Q.is_one(coefficient):
            factor = self.constant(coefficient, sort_of(self.terms, term))
            term = operation(self.terms, Kind.MULTIPLY, factor, term)
        self.operands.push_back(term)

    def take_sum(self, constant: Rational) -> TermId:
        sort: Sort = Sort.INT
        for term in self.operands:
            sort = max(sort, sort_of(self.terms, term))
        if self.operands.empty() or not Q.is_zero(constant):
            self.operands.push_back(self.constant(constant, sort))
        sum = joined(
            self.terms,
            Kind.ADD,
            max(sort, sort_of(self.terms, self.operands.back())),
            cython.address(self.operands),
        )
        self.operands.clear()
        return sum

    def take_application(self, function: Function) -> TermId:
        """Of a function of the script, or of one that stands for an operator."""
        for position in range(self.operands.size()):
            sort = argument_sort(self.terms.signature, function, position)
            self.operands[position] = as_sort(self.terms, self.operands[position], sort)
        sort = self.terms.signature.functions[function].sort
        if function >= OPERATORS:
            self.operands.insert(self.operands.begin(), self.terms.symbol(function))
            return self.take(Kind.APPLY, sort)
        if function <= REAL_PRODUCT:
            return self.take(Kind.MULTIPLY, sort)
        return self.take(
            Kind.DIVIDE if function == QUOTIENT else Kind.MOD if function == REMAINDER else Kind.DIV, sort
        )

    def take(self, kind: Kind, sort: Sort) -> TermId:
        term = self.terms.apply(kind, sort, self.operands.data(), self.operands.size())
        self.operands.clear()
        return term

    def constant(self, value: Rational, sort: Sort) -> TermId:
        return numeral(self.terms, value, sort if Q.is_whole(value) else Sort.REAL)

    def compare(self, form: TermId, shape: Shape, value: Rational) -> TermId:
        """As an atom of that shape does."""
        limit = self.constant(value, sort_of(self.terms, form))
        if shape == Shape.EQUALS:
            return equation(self.terms, form, limit)
        return relation(self.terms, Kind.LESS if shape == Shape.BELOW else Kind.LESS_EQUAL, form, limit)
