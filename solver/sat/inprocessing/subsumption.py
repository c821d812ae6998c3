"""A clause removes those that contain it, and shortens those that contain it but for one opposite literal."""

import cython
from cython.cimports.farkas.solver.sat.inprocessing.occurrences import ClauseId, Occurrences, literals_in
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, Variable, negate, variable_of
from cython.cimports.farkas.solver.support.budget import tick

LONGEST_LIST = cython.declare(cython.int, 1000)
UNRELATED = cython.declare(Variable, -1)
CONTAINED = cython.declare(Variable, 0)  # no clause has this variable


def subsume_with(store: Occurrences, clause: ClauseId) -> cython.int:
    """Returns how many clauses it has removed or replaced."""
    rarest: Literal = NO_LITERAL
    fewest = LONGEST_LIST
    for position in range(0 if store.spans[clause].is_removed else store.spans[clause].size):
        literal = literals_in(store, clause)[position]
        if store.counts[literal] + store.counts[negate(literal)] < fewest:
            rarest, fewest = literal, store.counts[literal] + store.counts[negate(literal)]
    changed: cython.int = 0
    for sign in range(0 if rarest == NO_LITERAL else 2):
        others = store.having(rarest ^ sign)
        for index in range(others.size()):  # which may grow
            other = others[0][index]
            if other != clause and (pivot := relation(store, clause, other)) != UNRELATED:
                if pivot != CONTAINED:
                    store.resolve(clause, other, pivot)
                    store.add_resolvent(clause, other)
                store.remove(other)
                changed += 1
    return changed


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def relation(store: Occurrences, small: ClauseId, large: ClauseId) -> Variable:
    """CONTAINED, UNRELATED, or the one variable whose sign keeps `small` from being contained."""
    if store.spans[small].signature & ~store.spans[large].signature:
        return UNRELATED
    pivot = CONTAINED
    wanted = literals_in(store, small)
    end = wanted + store.spans[small].size
    tick(store.engine.budget, store.spans[large].size)
    for position in range(store.spans[large].size):
        literal = literals_in(store, large)[position]
        if variable_of(literal) == variable_of(wanted[0]):
            if literal != wanted[0]:
                if pivot != CONTAINED:
                    break
                pivot = variable_of(literal)
            wanted += 1
            if wanted == end:
                return pivot
    return UNRELATED
