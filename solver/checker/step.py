"""The step being checked. Its literals are formulas, and none of its terms has a flaw."""

from cython.cimports.farkas.solver.terms.store import TermStore


class Invalid(Exception):
    """Why a certificate is not accepted."""


class Step:
    def __init__(self, terms: TermStore) -> None:
        self.terms = terms

    def clear(self) -> None:
        self.literals.clear()
        self.premises.clear()
        self.arguments.clear()
