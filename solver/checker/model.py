"""Checks a model: puts its constants in for the variables, and lets the term store fold what results.

A model may leave a variable out, or have no word on division by zero. Such a term has no value, nor has a
term above it, unless a connective's other arguments decide it (Kleene's logic).
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
)


@cython.final
@cython.cclass
class Evaluation:
    terms: TermStore
    model: object
    values: vector[TermId]  # by term: a constant, or NO_TERM
    causes: vector[TermId]  # by term without a value: the term below it that is to blame
    arguments: vector[TermId]

    def __init__(self, terms: TermStore, roots: list[int], model: object, fills_in: bool) -> None:
        """`model` has the `values` of variables, and tells what a constant `divided_by_zero` is.

        With `fills_in`, a division by zero on which it has no word yields 0, one of the consistent choices.
        """
        self.terms = terms
        self.model = model
        count = terms.terms.size()
        is_needed = cython.declare(vector[cython.char])
        is_needed.resize(count, False)
        for root in roots:
            is_needed[root] = True
        for term in reversed(range(count)):
            for position in range(terms.terms[term].arity if is_needed[term] else 0):
                is_needed[argument(terms, term, position)] = True
        self.values.resize(count, NO_TERM)
        self.causes.resize(count, NO_TERM)
        for term in range(count):
            self.causes[term] = term
            if terms.terms[term].kind == Kind.VARIABLE:
                self.values[term] = model.values.get(term, NO_TERM)
            elif terms.terms[term].constant != NO_TERM:
                self.values[term] = terms.terms[term].constant
            elif is_needed[term]:
                self.values[term] = self.evaluate(term, fills_in)

    @cython.cfunc
    def evaluate(self, term: TermId, fills_in: cython.bint) -> TermId:
        known = self.terms.terms[term]
        kind, sort = cython.cast(Kind, known.kind), cython.cast(Sort, known.sort)
        if kind == Kind.ITE:
            child = argument(self.terms, term, 0)
            if self.values[child] != NO_TERM:
                child = argument(self.terms, term, 1 if self.values[child] == TRUE_TERM else 2)
            self.causes[term] = self.causes[child]
            return self.values[child]
        self.arguments.clear()
        for position in range(known.arity):
            child = argument(self.terms, term, position)
            value = self.values[child]
            if kind == Kind.AND and value == FALSE_TERM:
                return FALSE_TERM
            is_premise: cython.bint = kind == Kind.IMPLIES and position < known.arity - 1
            if kind in (Kind.OR, Kind.IMPLIES) and value == (FALSE_TERM if is_premise else TRUE_TERM):
                return TRUE_TERM
            if value == NO_TERM:
                self.causes[term] = self.causes[child]
            else:
                self.arguments.push_back(value)
        if self.arguments.size() < known.arity:
            return NO_TERM
        folded = self.terms.apply(kind, sort, self.arguments.data(), known.arity)
        if self.terms.terms[folded].flaws:
            self.causes[term] = NO_TERM
            return NO_TERM
        if self.terms.terms[folded].constant != NO_TERM:
            return self.terms.terms[folded].constant
        quotient = self.model.divided_by_zero(kind, sort, self.arguments[0])
        if quotient is not None:
            return quotient
        return self.terms.number(Q.of(0), sort) if fills_in else NO_TERM

    def truth(self, formula: TermId) -> bool | None:
        return None if self.values[formula] == NO_TERM else self.values[formula] == TRUE_TERM

    def cause(self, formula: TermId) -> int | None:
        """Of having no value: a variable, a division by zero, or None for a number that grew too large."""
        return None if self.causes[formula] == NO_TERM else self.causes[formula]
