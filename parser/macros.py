"""Functions defined with parameters, applied by substitution.

All definitions share one variable for each position and sort, much like de Bruijn indices. A definition that
passes its parameters on to another therefore shares that one's body, and long chains of them stay linear.

Expansions share the body's binders too, so equal calls are equal terms. Only an argument with a quantifier
could put a binder inside itself, and then the body gets new variables.
"""

import cython
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId, TermStore, Trait, argument


class Macros:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms

    def parameter(self, position: cython.int, sort: Sort) -> TermId:
        row: cython.int = sort
        if row >= self.parameters.size():
            self.parameters.resize(row + 1)
        if position >= self.parameters[row].size():
            self.parameters[row].resize(position + 1, NO_TERM)
        if self.parameters[row][position] == NO_TERM:
            variable = self.terms.variable(sort)
            self.parameters[row][position] = variable
            self.is_open(variable)
            self.openness[variable] = True
        return self.parameters[row][position]

    def is_open(self, term: TermId) -> cython.bint:
        """Whether the term mentions a parameter."""
        for newer in range(self.openness.size(), term + 1):
            self.openness.push_back(False)
            for position in range(self.terms.terms[newer].arity):
                self.openness[newer] |= self.openness[argument(self.terms, newer, position)]
        return self.openness[term]

    def expand(self, body: TermId, arguments: cython.pointer[TermId], count: cython.int) -> TermId:
        """The body with arguments of the parameters' very sorts put in; NO_TERM if the allowance runs out."""
        is_identity: cython.bint = True
        self.renames = False
        for position in range(count):
            sort = cython.cast(Sort, self.terms.terms[arguments[position]].sort)
            parameter = self.parameter(position, sort)
            self.replace(parameter, arguments[position])
            is_identity &= parameter == arguments[position]
            self.renames |= self.terms.terms[arguments[position]].traits & Trait.QUANTIFIERS != 0
        result = body
        if not is_identity and self.is_open(body):
            self.rebuild(body)
            result = self.images[body]
        for term in self.replaced:
            self.images[term] = NO_TERM
        self.replaced.clear()
        return result

    def replace(self, term: TermId, image: TermId) -> None:
        if term >= self.images.size():
            self.images.resize(term + 1, NO_TERM)
        self.images[term] = image
        self.replaced.push_back(term)

    def rebuild(self, body: TermId) -> None:
        """Gives an image to each open term of the body, arguments first."""
        if body >= self.images.size():
            self.images.resize(body + 1, NO_TERM)
        self.pending.assign(1, body)
        while not self.pending.empty() and self.allowance > 0:
            term = self.pending.back()
            if self.images[term] != NO_TERM:
                self.pending.pop_back()
                continue
            known = self.terms.terms[term]
            if known.kind == Kind.BOUND:
                self.replace(term, self.renamed(term))
                continue
            self.arguments.clear()
            for position in range(known.arity):
                child = argument(self.terms, term, position)
                is_renamed: cython.bint = (
                    self.renames and self.terms.terms[child].traits & Trait.BOUND_VARIABLES
                )
                image = self.images[child] if self.openness[child] or is_renamed else child
                if image == NO_TERM:
                    self.pending.push_back(child)
                self.arguments.push_back(image)
            if self.pending.back() == term:
                kind, sort = cython.cast(Kind, known.kind), cython.cast(Sort, known.sort)
                self.replace(term, self.terms.apply(kind, sort, self.arguments.data(), known.arity))
                self.allowance -= (known.arity + 1) // 2  # a wide term counts as several

    def renamed(self, variable: TermId) -> TermId:
        fresh = self.terms.bound_variable(self.terms.terms[variable].sort)
        if variable in self.terms.quantifier_notes:
            self.terms.quantifier_notes[fresh] = self.terms.quantifier_notes[variable]
        return fresh

    def truncate(self, size: cython.int) -> None:
        """Follows the term store when it forgets the terms from `size` on."""
        if size < self.openness.size():
            self.openness.resize(size)
            for row in range(self.parameters.size()):
                for position in range(self.parameters[row].size()):
                    if self.parameters[row][position] >= size:
                        self.parameters[row][position] = NO_TERM
