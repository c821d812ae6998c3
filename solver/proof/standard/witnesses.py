"""The terms that Alethe's rules for quantifiers and arrays prescribe.

What is noted here about terms holds until the store is truncated; make a new one then.
"""

import cython
from cython.cimports.farkas.solver.proof.builder import as_real, binary, relation, sort_of, unary
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import (
    FunctionKind,
    array_function,
    element_sort,
    index_sort,
)
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument

from farkas.solver.terms.substitution import Substitution


@cython.final
@cython.cclass
class Witnesses:
    terms: TermStore
    substitution: object
    indices: dict[tuple[int, int], int]  # by the pair of arrays

    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.substitution = Substitution(terms)
        self.indices = {}

    def instance(self, quantifier: TermId, values: list[int]) -> int:
        """The body, with closed terms for the variables."""
        return self.substitution.instance(quantifier, self.fitted(quantifier, values))

    def fitted(self, quantifier: TermId, values: list[int]) -> list[int]:
        """An Int that stands for a Real variable gets `to_real`, as it would from the reader."""
        binder, fitted = argument(self.terms, quantifier, 0), []
        for position in range(self.terms.terms[binder].arity):
            is_real: cython.bint = sort_of(self.terms, argument(self.terms, binder, position)) == Sort.REAL
            fitted.append(as_real(self.terms, values[position]) if is_real else values[position])
        return fitted

    def witnesses(self, quantifier: TermId) -> list[int]:
        """Values that satisfy the body of an `exists`, or falsify that of a `forall`, if any do."""
        terms = self.terms
        kind, body = cython.cast(Kind, terms.terms[quantifier].kind), argument(terms, quantifier, 1)
        variables = self.substitution.variables(quantifier)
        chosen: list[int] = []
        for position, variable in enumerate(variables):
            later = variables[position + 1 :]
            wanted: TermId = self.bound(kind, later, body) if later else body
            if kind == Kind.FORALL:
                wanted = unary(terms, Kind.NOT, Sort.BOOL, wanted)
            choice = self.bound(Kind.CHOICE, [variable], wanted)
            chosen.append(self.substitution.apply(choice, variables[:position], chosen))
        return chosen

    def differing_index(self, first: TermId, second: TermId) -> int:
        """Where two arrays differ, if they do."""
        if (first, second) not in self.indices:
            terms = self.terms
            index = terms.bound_variable(index_sort(terms.signature, sort_of(terms, first)))
            agree = relation(terms, Kind.EQUAL, self.read(first, index), self.read(second, index))
            are_equal = relation(terms, Kind.EQUAL, first, second)
            wanted = relation(terms, Kind.OR, are_equal, unary(terms, Kind.NOT, Sort.BOOL, agree))
            self.indices[first, second] = self.bound(Kind.CHOICE, [index], wanted)
        return self.indices[first, second]

    @cython.cfunc
    def bound(self, kind: Kind, variables: list[int], body: TermId) -> TermId:
        members = cython.declare(vector[TermId])
        for variable in variables:
            members.push_back(variable)
        binder = self.terms.apply(Kind.BINDER, Sort.BOOL, members.data(), members.size())
        sort: Sort = sort_of(self.terms, members[0]) if kind == Kind.CHOICE else Sort.BOOL
        return binary(self.terms, kind, sort, binder, body)

    @cython.cfunc
    def read(self, array: TermId, index: TermId) -> TermId:
        signature, sort = self.terms.signature, sort_of(self.terms, array)
        select = self.terms.symbol(array_function(signature, sort, FunctionKind.SELECT))
        operands = cython.declare(TermId[3], [select, array, index])
        return self.terms.apply(Kind.APPLY, element_sort(signature, sort), operands, 3)
