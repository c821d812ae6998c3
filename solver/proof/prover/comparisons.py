"""Comparisons of terms as bounds on columns. A term that is not linear is an unknown, as in `la_generic`."""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.builder import is_comparison, is_linear, kind_of, sort_of
from cython.cimports.farkas.solver.proof.prover.comparisons import NO_COMPARISON, Comparison
from cython.cimports.farkas.solver.proof.spelling import Speller
from cython.cimports.farkas.solver.support.containers import pop_heap, push_heap
from cython.cimports.farkas.solver.terms.store import (
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
    is_constant,
)
from cython.cimports.farkas.solver.theories.forms import (
    NO_COLUMN,
    Column,
    Forms,
    Monomial,
    is_slack,
    monomial_of,
    size_of,
)


class Comparisons:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.forms = Forms()
        self.form = Accumulator()
        self.weights = Accumulator()

    def find(self, term: TermId) -> cython.int:
        """Its place in `known`, or NO_COMPARISON."""
        if not is_comparison(self.terms, term):
            return NO_COMPARISON
        if term >= self.places.size():
            self.places.resize(self.terms.terms.size(), -1)
        if self.places[term] < 0:
            self.known.push_back(self.linearize(term))
            self.places[term] = self.known.size() - 1
        return self.places[term]

    def spell(self, speller: Speller, column: Column) -> TermId:
        if not is_slack(self.forms, column):
            return self.unknowns[column]
        for position in range(size_of(self.forms, column)):
            monomial = monomial_of(self.forms, column, position)
            speller.add(self.unknowns[monomial.column], Q.whole(monomial.coefficient))
        return speller.take_sum(Q.of(0))

    def linearize(self, comparison: TermId) -> Comparison:
        """Newest term first, so that each has its full weight by its turn, and a shared one comes once."""
        self.form.clear()
        self.weights.clear()
        self.schedule(argument(self.terms, comparison, 0), Q.of(1))
        self.schedule(argument(self.terms, comparison, 1), Q.of(-1))
        while not self.unexpanded.empty():
            pop_heap(self.unexpanded.begin(), self.unexpanded.end())
            term = self.unexpanded.back()
            self.unexpanded.pop_back()
            self.expand(term, self.weights.summands[self.weights.positions[term]].coefficient)
        self.form.settle()
        if self.form.summands.empty():
            return Comparison(NO_COLUMN, Q.of(1), Q.negate(self.form.constant))
        scale = Q.invert(self.form.make_primitive())
        self.monomials.clear()
        for summand in self.form.summands:
            self.monomials.push_back(Monomial(summand.key, summand.coefficient.numerator))
        divisor = cython.declare(Integer)
        return Comparison(
            self.forms.form(cython.address(self.monomials), cython.address(divisor)),
            scale,
            Q.negate(self.form.constant),
        )

    def schedule(self, term: TermId, weight: Rational) -> None:
        if is_constant(self.terms, term):
            self.form.constant = Q.add_product(self.form.constant, weight, constant_value(self.terms, term))
        elif is_linear(self.terms, term):
            scheduled = self.weights.summands.size()
            self.weights.add(term, weight)
            if self.weights.summands.size() > scheduled:
                self.unexpanded.push_back(term)
                push_heap(self.unexpanded.begin(), self.unexpanded.end())
        else:
            if self.places[term] < 0:
                self.places[term] = self.forms.variable(sort_of(self.terms, term) == Sort.INT)
                self.unknowns.resize(self.places[term] + 1, term)
            self.form.add(self.places[term], weight)

    def expand(self, term: TermId, weight: Rational) -> None:
        kind = kind_of(self.terms, term)
        if kind == Kind.DIVIDE:
            self.schedule(
                argument(self.terms, term, 0),
                Q.divide(weight, constant_value(self.terms, argument(self.terms, term, 1))),
            )
            return
        unknown = term
        for position in range(self.terms.terms[term].arity):
            part = argument(self.terms, term, position)
            if kind != Kind.MULTIPLY:
                is_minus: cython.bint = kind == Kind.NEGATE or (kind == Kind.SUBTRACT and position > 0)
                self.schedule(part, Q.negate(weight) if is_minus else weight)
            elif is_constant(self.terms, part):
                weight = Q.multiply(weight, constant_value(self.terms, part))
            else:
                unknown = part
        if unknown != term:
            self.schedule(unknown, weight)

    def mark_numbers(self) -> cython.long:
        for comparison in self.known:
            Q.mark(comparison.scale)
            Q.mark(comparison.limit)
        return self.known.size()
