"""The variables that a quantifier takes from those around it."""

import cython
from cython.cimports.farkas.solver.terms.store import Kind, TermId, TermStore, Trait, argument


class FreeVariables:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms

    def collect(self, quantifier: TermId) -> None:
        """Into `found`, always in the same order. The walk meets a binder before its variables."""
        self.is_visited.resize(max(self.is_visited.size(), quantifier + 1), False)
        self.found.clear()
        self.visit(quantifier)
        done: cython.int = 0
        while done < self.visited.size():
            term = self.visited[done]
            done += 1
            if self.terms.terms[term].kind in (Kind.FORALL, Kind.EXISTS):
                binder = argument(self.terms, term, 0)
                for position in range(self.terms.terms[binder].arity):
                    self.visit(argument(self.terms, binder, position))
            for position in range(self.terms.terms[term].arity):
                child = argument(self.terms, term, position)
                if self.terms.terms[child].kind == Kind.BOUND and not self.is_visited[child]:
                    self.found.push_back(child)
                self.visit(child)
        for term in self.visited:
            self.is_visited[term] = False
        self.visited.clear()

    def visit(self, term: TermId) -> None:
        if self.terms.terms[term].traits & Trait.BOUND_VARIABLES and not self.is_visited[term]:
            self.is_visited[term] = True
            self.visited.push_back(term)
