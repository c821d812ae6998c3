"""Walks over terms, for what the front end does now and then."""

from farkas.solver.terms.store import TermStore


def subterms(store: TermStore, roots: list[int]) -> list[int]:
    """The roots and all that is below them, arguments first."""
    found = set(roots)
    pending = list(found)
    while pending:
        for argument in store.describe(pending.pop())[2]:
            if argument not in found:
                found.add(argument)
                pending.append(argument)
    return sorted(found)
