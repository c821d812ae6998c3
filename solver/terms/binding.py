"""The variables that a quantifier takes from those around it.

Nested uses of a macro share its binders, so a variable may be both free in a quantifier and bound within it.
"""

import cython
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.terms.binding import Span
from cython.cimports.farkas.solver.terms.store import Kind, TermId, TermStore, Trait, argument


class FreeVariables:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms

    def collect(self, root: TermId) -> None:
        """Into `found`, always in the same order."""
        self.is_visited.resize(max(self.is_visited.size(), root + 1), False)
        self.spans.resize(self.is_visited.size())
        self.quantifiers.clear()
        self.visit(root)
        done: cython.int = 0
        while done < self.visited.size():
            if self.terms.terms[self.visited[done]].kind in (Kind.FORALL, Kind.EXISTS):
                self.quantifiers.push_back(self.visited[done])
            self.visit_arguments(self.visited[done])
            done += 1
        self.end_walk()
        sort(self.quantifiers.begin(), self.quantifiers.end())
        self.pool.clear()
        for quantifier in self.quantifiers:
            self.find(quantifier)
        self.found.clear()
        for position in range(self.spans[root].first, self.spans[root].end):
            self.found.push_back(self.pool[position])

    def find(self, quantifier: TermId) -> None:
        """After those within it."""
        first = self.pool.size()
        self.visit_arguments(argument(self.terms, quantifier, 0))
        done = self.visited.size()
        self.visit_arguments(quantifier)
        while done < self.visited.size():
            term = self.visited[done]
            done += 1
            if self.terms.terms[term].kind == Kind.BOUND:
                self.pool.push_back(term)
            elif self.terms.terms[term].kind in (Kind.FORALL, Kind.EXISTS):
                for position in range(self.spans[term].first, self.spans[term].end):
                    self.visit(self.pool[position])
            else:
                self.visit_arguments(term)
        self.end_walk()
        self.spans[quantifier] = Span(first, self.pool.size())

    def visit_arguments(self, term: TermId) -> None:
        for position in range(self.terms.terms[term].arity):
            self.visit(argument(self.terms, term, position))

    def visit(self, term: TermId) -> None:
        if self.terms.terms[term].traits & Trait.BOUND_VARIABLES and not self.is_visited[term]:
            self.is_visited[term] = True
            self.visited.push_back(term)

    def end_walk(self) -> None:
        for term in self.visited:
            self.is_visited[term] = False
        self.visited.clear()
