"""Puts terms in the place of bound variables, and changes nothing else.

A variable may be both free in a term and bound within it; only its free occurrences are replaced. No binder
is renamed, so none may bind a variable that is free in a value. What is noted here about terms holds until
the store is truncated.
"""

import cython
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, Trait, argument

NO_VARIABLES: frozenset[int] = frozenset()

# How to rebuild a body. `code[first:end]` has each term that changes, followed by one operand for each of its
# arguments. An operand is a term, or the complement of a place in `images`.
Template = cython.struct(first=cython.int, end=cython.int, result=cython.int)


@cython.final
@cython.cclass
class Substitution:
    terms: TermStore
    free_variables: dict[int, frozenset[int]]
    template_numbers: dict[tuple[int, ...], int]  # by the body and the variables
    templates: vector[Template]
    code: vector[cython.int]
    images: vector[TermId]  # the values, then the terms built so far
    operands: vector[TermId]

    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.free_variables = {}
        self.template_numbers = {}

    def variables(self, quantifier: TermId) -> list[int]:
        return self.terms.describe(argument(self.terms, quantifier, 0))[2]

    def instance(self, quantifier: TermId, values: list[int]) -> TermId:
        return self.apply(argument(self.terms, quantifier, 1), self.variables(quantifier), values)

    def apply(self, body: TermId, variables: list[int], values: list[int]) -> TermId:
        """Each value has the very sort of its variable."""
        key = (body, *variables)
        if key not in self.template_numbers:
            self.template_numbers[key] = self.templates.size()
            self.add_template(body, variables)
        self.images.clear()
        for value in values:
            self.images.push_back(value)
        return self.fill(self.template_numbers[key])

    @cython.ccall
    def free(self, root: TermId) -> frozenset[int]:
        if not self.terms.terms[root].traits & Trait.BOUND_VARIABLES:
            return NO_VARIABLES
        pending = [root]
        while root not in self.free_variables:
            term: TermId = pending[-1]
            found = frozenset([term]) if self.terms.terms[term].kind == Kind.BOUND else NO_VARIABLES
            for position in range(self.terms.terms[term].arity):
                child: TermId = argument(self.terms, term, position)
                if self.terms.terms[child].traits & Trait.BOUND_VARIABLES:
                    below = self.free_variables.get(child)
                    if below is None:
                        pending.append(child)
                    elif not below <= found:
                        found = found | below if found else below
            if pending[-1] == term:
                if self.terms.terms[term].kind in (Kind.FORALL, Kind.EXISTS, Kind.CHOICE):
                    found -= self.free_variables[argument(self.terms, term, 0)]
                self.free_variables[pending.pop()] = found
        return self.free_variables[root]

    @cython.cfunc
    def add_template(self, body: TermId, variables: list[int]) -> None:
        """It works on occurrences: each is a term, with those of its variables that are replaced there."""
        first = self.code.size()
        places = {(variable, frozenset([variable])): ~place for place, variable in enumerate(variables)}
        root = (body, self.free(body).intersection(variables))
        pending = [root] if root[1] else []
        while pending:
            occurrence = pending[-1]
            if occurrence in places:
                pending.pop()
                continue
            term: TermId = occurrence[0]
            start = self.code.size()
            self.code.push_back(term)
            for position in range(self.terms.terms[term].arity):
                child: TermId = argument(self.terms, term, position)
                below = (child, self.free(child) & occurrence[1])
                if below[1] and below not in places:
                    pending.append(below)
                self.code.push_back(places.get(below, child))
            if pending[-1] is occurrence:
                places[occurrence] = ~len(places)
            else:
                self.code.resize(start)
        self.templates.push_back(Template(first, self.code.size(), places.get(root, body)))

    @cython.cfunc
    @cython.exceptval(check=False)
    def fill(self, number: cython.int) -> TermId:
        template = self.templates[number]
        at = template.first
        while at < template.end:
            known = self.terms.terms[self.code[at]]
            self.operands.clear()
            for position in range(known.arity):
                self.operands.push_back(self.image(self.code[at + 1 + position]))
            kind, sort = cython.cast(Kind, known.kind), cython.cast(Sort, known.sort)
            self.images.push_back(self.terms.apply(kind, sort, self.operands.data(), known.arity))
            at += 1 + known.arity
        return self.image(template.result)

    @cython.cfunc
    @cython.exceptval(check=False)
    def image(self, operand: cython.int) -> TermId:
        if operand >= 0:
            return operand
        return self.images[~operand]
