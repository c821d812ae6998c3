"""What the text of a proof needs for its binders: the names of their variables, and what to share inside."""

import cython
from cython.cimports.farkas.solver.terms.store import Kind, TermId, TermStore, Trait, argument

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

ARRAY_INDEX = "x"  # Carcara expects this name in the choice term of arrays_ext


@cython.final
@cython.cclass
class Scopes:
    terms: TermStore
    binders: "Any"
    substitution: "Any"
    spelling: "Any"

    def __init__(self, terms: TermStore, binders: "Any", spelling: "Any") -> None:
        self.terms = terms
        self.binders = binders
        self.substitution = binders.substitution
        self.spelling = spelling

    def is_open(self, term: TermId) -> bool:
        return bool(self.substitution.free(term))

    def variable_names(self, binding: list[int]) -> dict[int, str]:
        """For the variables of these terms: the script's names, where those capture nothing."""
        prefix = self.spelling.prefix("@x")
        canonical = {variable: place for place, variable in self.binders.variables.items()}
        numbers: dict[object, int] = {}
        names = {}
        for term in reversed(binding):
            for variable in self.substitution.variables(term):
                place = canonical[variable][:2] if variable in canonical else variable
                wish = ARRAY_INDEX if place == (0, 0) else None
                name = self.spelling.variable(wish if variable in canonical else variable)
                names[variable] = name or f"{prefix}{numbers.setdefault(place, len(numbers) + 1)}"
        for term in binding:
            taken = {names[variable] for variable in self.substitution.free(term) if variable in names}
            for variable in self.substitution.variables(term):
                if names[variable] in taken:
                    names[variable] = f"{prefix}{numbers.setdefault(variable, len(numbers) + 1)}"
                taken.add(names[variable])
        return names

    def inside(self, quantifier: TermId) -> tuple[list[int], list[int]]:
        """The terms that have its variables; and those that get a `let` right under it, arguments first."""
        terms, free = self.terms, self.substitution.free
        own = frozenset(self.substitution.variables(quantifier))
        mentions: dict[int, int] = {}
        pending = [argument(terms, quantifier, 1)]
        while pending:
            term: TermId = pending.pop()
            if term in mentions:
                mentions[term] += 1
            elif terms.terms[term].traits & Trait.BOUND_VARIABLES and not own.isdisjoint(free(term)):
                mentions[term] = 1
                kind, _, arguments = terms.describe(term)
                pending += arguments[1:2] if kind in (Kind.FORALL, Kind.EXISTS, Kind.CHOICE) else arguments
        in_scope = own | free(quantifier)
        shared = [each for each, count in mentions.items() if count > 1 and terms.terms[each].arity > 0]
        return list(mentions), sorted([each for each in shared if free(each) <= in_scope])
