"""What the parts of a problem are made of: their symbols, and whether their theories can be interpolated."""

from itertools import combinations

import cython
from cython.cimports.farkas.solver.terms.signature import SortKind, is_object
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, Trait

from farkas.solver.support.trampoline import poll
from farkas.solver.terms.building import Builder
from farkas.solver.terms.traversal import subterms

FOREIGN_TRAITS = {
    Trait.QUANTIFIERS: "quantifiers",
    Trait.PRODUCTS: "nonlinear terms",
    Trait.STAND_INS: "theories that farkas does not decide",
    Trait.TOO_MANY_PAIRS: "a distinct of so many terms",
}
FOREIGN_SORTS = {SortKind.ARRAY: "arrays", SortKind.DATATYPE: "datatypes"}


def users(terms: TermStore, parts: list[list[int]]) -> dict[int, int]:
    """For each constant and function symbol, the set of parts that have it."""
    found = dict.fromkeys(subterms(terms, [formula for part in parts for formula in part]), 0)
    bit: int = 1  # not a C integer, which would overflow
    for part in parts:
        for formula in part:
            found[formula] |= bit
        bit <<= 1
    for term in reversed(found):
        for argument in terms.describe(term)[2]:
            found[argument] |= found[term]
    return {term: mask for term, mask in found.items() if is_symbol(terms, term)}


@cython.cfunc
def is_symbol(terms: TermStore, term: TermId) -> cython.bint:
    return terms.terms[term].kind in (Kind.VARIABLE, Kind.SYMBOL)


@cython.final
@cython.cclass
class Survey:
    """Keeps of each part the conjuncts that can be interpolated. They may well suffice for a refutation."""

    terms: TermStore
    obstacles: dict[int, str]  # by term
    images: dict[int, int]  # of the terms that have a distinct of objects
    parts = cython.declare(list, visibility="readonly")
    obstacle = cython.declare(str, visibility="readonly")  # what was left out, if anything
    has_integers = cython.declare(cython.bint, visibility="readonly")

    def __init__(self, terms: TermStore, parts: list[list[int]], budget: object) -> None:
        self.terms = terms
        self.obstacles, self.images, self.obstacle = {}, {}, ""
        for term in subterms(terms, [formula for part in parts for formula in part]):
            self.inspect(term, budget)
        self.parts = [self.within_reach(part) for part in parts]

    @cython.cfunc
    def inspect(self, term: TermId, budget: object) -> None:
        """After its arguments."""
        known = self.terms.terms[term]
        self.has_integers |= known.sort == Sort.INT
        if not known.traits:
            return
        poll(budget)
        arguments = self.terms.describe(term)[2]
        obstacles = [name for trait, name in FOREIGN_TRAITS.items() if known.traits & trait]
        obstacles += [self.obstacles[each] for each in arguments if each in self.obstacles]
        sort_kind = self.terms.signature.sorts[cython.cast(cython.int, known.sort)].kind
        if obstacles or sort_kind in FOREIGN_SORTS:
            self.obstacles[term] = obstacles[0] if obstacles else FOREIGN_SORTS[sort_kind]
            return
        images = [self.images.get(each, each) for each in arguments]
        if known.kind == Kind.DISTINCT and is_object(self.terms.terms[arguments[0]].sort):
            self.images[term] = self.in_pairs(images, budget)
        elif images != arguments:
            self.images[term] = Builder(self.terms).apply(known.kind, known.sort, images)

    @cython.cfunc
    def in_pairs(self, objects: list[int], budget: object) -> int:
        """The encoding of a long distinct would have atoms that no formula stands for."""
        builder, differences = Builder(self.terms), []
        for first, second in combinations(objects, 2):
            poll(budget)
            differences.append(builder.negation(builder.formula(Kind.EQUAL, first, second)))
        return builder.all_of(differences)

    @cython.cfunc
    def within_reach(self, part: list[int]) -> list[int]:
        kept, pending, seen = [], list(part), set(part)
        for formula in pending:
            kind, _, arguments = self.terms.describe(formula)
            if formula not in self.obstacles:
                kept.append(self.images.get(formula, formula))
            elif kind == Kind.AND:
                pending += [each for each in arguments if each not in seen]
                seen.update(arguments)
            else:
                self.obstacle = self.obstacle or self.obstacles[formula]
        return kept
