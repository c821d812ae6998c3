"""One form for all terms that differ only in their patterns and in the names of bound variables.

In this form a variable is given by its sort, its position in its binder, and the binder's height: one more
than that of any binder between it and a use of its variables (Pollack, Sato and Ricciotti, 2012). So none is
ever captured, and putting closed terms in the place of variables keeps the form.
"""

import cython
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, Trait, argument

from farkas.solver.terms.substitution import Substitution

BINDING = frozenset((Kind.FORALL, Kind.EXISTS, Kind.CHOICE))


@cython.final
@cython.cclass
class Binders:
    terms: TermStore
    substitution = cython.declare(object, visibility="readonly")
    variables = cython.declare(dict, visibility="readonly")  # by height, position and sort
    heights: dict[int, int]  # by those variables
    forms: dict[int, int]

    def __init__(self, terms: TermStore) -> None:
        self.terms = terms
        self.substitution = Substitution(terms)
        self.variables = {}
        self.heights = {}
        self.forms = {}

    def canonical(self, root: TermId) -> int:
        """Of a term that has none of this form's own variables. Its free variables stay as they are."""
        if not self.has_variables(root):
            return root
        pending = [root]
        while root not in self.forms:
            term: TermId = pending[-1]
            if term in self.forms:
                pending.pop()
                continue
            kind, sort, arguments = self.terms.describe(term)
            parts = arguments[1:2] if kind in BINDING else arguments
            if missing := [part for part in parts if self.has_variables(part) and part not in self.forms]:
                pending += missing
                continue
            parts = [self.forms.get(part, part) for part in parts]
            if kind in BINDING:
                self.forms[term] = self.bound(kind, self.substitution.variables(term), parts[0])
            else:
                self.forms[term] = self.build(kind, sort, parts) if parts else term
        return self.forms[root]

    def bound(self, kind: Kind, variables: list[int], body: TermId) -> int:
        """The body is in this form, and the variables are not of it."""
        height = self.height(frozenset(variables), body)
        own = [
            self.variable(height, position, self.terms.terms[variable].sort)
            for position, variable in enumerate(variables)
        ]
        sort = self.terms.terms[own[0]].sort if kind == Kind.CHOICE else Sort.BOOL
        binder = self.build(Kind.BINDER, Sort.BOOL, own)
        return self.build(kind, sort, [binder, self.substitution.apply(body, variables, own)])

    @cython.cfunc
    def height(self, variables: frozenset[int], body: TermId) -> cython.int:
        height: cython.int = 0
        pending, seen = [body], {body}
        while pending:
            term: TermId = pending.pop()
            if variables.isdisjoint(self.substitution.free(term)):
                continue
            if self.terms.terms[term].kind in BINDING:
                height = max(height, self.heights[argument(self.terms, argument(self.terms, term, 0), 0)] + 1)
            for position in range(self.terms.terms[term].arity):
                part: TermId = argument(self.terms, term, position)
                if self.has_variables(part) and part not in seen:
                    seen.add(part)
                    pending.append(part)
        return height

    @cython.cfunc
    def variable(self, height: int, position: int, sort: Sort) -> TermId:
        key = height, position, sort
        if key not in self.variables:
            self.variables[key] = self.terms.bound_variable(sort)
            self.heights[self.variables[key]] = height
        return self.variables[key]

    @cython.cfunc
    def has_variables(self, term: TermId) -> cython.bint:
        return self.terms.terms[term].traits & Trait.BOUND_VARIABLES != 0

    @cython.ccall
    def build(self, kind: Kind, sort: Sort, arguments: list[int]) -> TermId:
        operands = cython.declare(vector[TermId])
        for each in arguments:
            operands.push_back(each)
        return self.terms.apply(kind, sort, operands.data(), operands.size())
