"""Alethe evaluates less than the store folds: only ground terms, which are constant in all of their parts."""

import cython
from cython.cimports.farkas.solver.terms.store import TermId, TermStore, argument, is_constant


class GroundTerms:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms

    def contains(self, term: TermId) -> cython.bint:
        for newer in range(self.is_ground.size(), term + 1):
            self.is_ground.push_back(is_constant(self.terms, newer))
            for position in range(self.terms.terms[newer].arity):
                self.is_ground[newer] &= self.is_ground[argument(self.terms, newer, position)]
        return self.is_ground[term]
