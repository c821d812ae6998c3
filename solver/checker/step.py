"""The step being checked. Its literals are formulas, and none of its terms has an oversized constant."""

import cython
from cython.cimports.farkas.solver.terms.store import TermStore


class Invalid(Exception):
    """Why a certificate is not accepted."""


class Step:
    def __init__(self, terms: TermStore, format: cython.int, is_strict: cython.bint) -> None:
        self.terms = terms
        self.format = format
        self.is_strict = is_strict

    def clear(self) -> None:
        self.literals.clear()
        self.premises.clear()
        self.arguments.clear()
        self.discharged.clear()
