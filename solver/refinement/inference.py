"""Chooses patterns for a quantifier that has none: the smallest terms that bind all of its variables."""

from farkas.solver.refinement.outline import Outline

MOST_COMPARED = 40  # applications of one function, in the test for loops
MOST_COMBINATIONS = 3


def infer_patterns(outline: Outline) -> tuple[list[list[int]], list[list[int]]]:
    """The usual and the spare ones. Each is a list of terms that must all match."""
    everything = (1 << len(outline.variables)) - 1
    ranks = []
    for pool in (outline.exact, outline.applications.keys()):
        calm = without_loops(outline, sorted(pool))
        for terms in (calm, sorted(pool)):
            terms = minimal(outline, terms)
            ranks.append([[term] for term in terms if outline.applications[term] == everything])
            combinations = [each for each in combine(outline, terms) if bound_by(outline, each) == everything]
            ranks += [[each] for each in combinations]
    usual = next((rank for rank in ranks if rank), [])
    spare = {frozenset(each): each for rank in ranks for each in rank}
    for each in usual:
        del spare[frozenset(each)]
    return usual, list(spare.values())


def partial_pattern(outline: Outline) -> list[int]:
    """One that binds as many variables as any does."""
    terms = minimal(outline, sorted(outline.applications))
    return extend(outline, [], terms)


def bound_by(outline: Outline, terms: list[int]) -> int:
    bound = 0
    for term in terms:
        bound |= outline.applications[term]
    return bound


def minimal(outline: Outline, terms: list[int]) -> list[int]:
    """Those that bind more than each of the others within them."""
    binds, present = outline.applications, set(terms)
    return [
        term
        for term in terms
        if not [each for each in outline.arguments_of(term) if each in present and binds[each] == binds[term]]
    ]


def combine(outline: Outline, terms: list[int]) -> list[list[int]]:
    everything = (1 << len(outline.variables)) - 1
    parts = [term for term in terms if outline.applications[term] != everything]
    parts.sort(key=lambda term: -outline.applications[term].bit_count())
    return [extend(outline, [first], parts) for first in parts[:MOST_COMBINATIONS]]


def extend(outline: Outline, chosen: list[int], terms: list[int]) -> list[int]:
    """Greedily. Among equals it prefers a term that shares variables, as that has fewer matches."""
    while terms:
        bound = bound_by(outline, chosen)
        gains = [
            ((binds & ~bound).bit_count(), (binds & bound).bit_count(), -term)
            for term in terms
            if (binds := outline.applications[term]) & ~bound
        ]
        if not gains:
            break
        chosen = [*chosen, -max(gains)[2]]
    return chosen


def without_loops(outline: Outline, terms: list[int]) -> list[int]:
    """Leaves out f(x) where the body has f(g(x)): each instance would trigger the next."""
    by_function: dict[int, list[int]] = {}
    for term in outline.applications:
        by_function.setdefault(outline.arguments_of(term)[0], []).append(term)
    return [
        term
        for term in terms
        if not [
            other
            for other in by_function[outline.arguments_of(term)[0]][:MOST_COMPARED]
            if other != term and grows_into(outline, term, other)
        ]
    ]


def grows_into(outline: Outline, pattern: int, term: int) -> bool:
    values: dict[int, int] = {}
    pairs = [(pattern, term)]
    for small, large in pairs:
        if small in outline.bits:
            if values.setdefault(small, large) != large:
                return False
        elif small in outline.applications and large in outline.applications:
            parts, others = outline.arguments_of(small), outline.arguments_of(large)
            if parts[0] != others[0]:
                return False
            pairs += zip(parts[1:], others[1:], strict=True)
        elif small != large:
            return False
    return any(value not in outline.bits and not outline.is_ground(value) for value in values.values())
