"""Turns a term into the one that its text would be read as, so that what is checked is what is printed."""

from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermStore

from farkas.solver.terms.building import Builder
from farkas.solver.terms.traversal import subterms


def as_read(terms: TermStore, root: int, has_integers: bool) -> int:
    """An ite of whole numbers counts as an Int, which a logic of the reals would not take."""
    builder = Builder(terms)
    described = {term: terms.describe(term) for term in subterms(terms, [root])}
    kinds = {kind for kind, _, _ in described.values()}
    keeps_integers = has_integers or not kinds.isdisjoint([Kind.DIV, Kind.MOD, Kind.TO_INT])
    images: dict[int, int] = {}
    for term, (kind, sort, arguments) in described.items():
        if sort == Sort.INT and not keeps_integers:
            sort = Sort.REAL
        if kind == Kind.NUMBER:
            images[term] = builder.number(terms.number_value(term), sort)
        elif kind == Kind.TO_REAL and not keeps_integers:
            images[term] = images[arguments[0]]
        else:
            images[term] = builder.apply(kind, sort, [images[a] for a in arguments]) if arguments else term
    return images[root]
