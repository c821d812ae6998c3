"""Unit propagation with two watched literals, blockers, and Gent's circular search for a new watch."""

import cython
from cython.cimports.farkas.solver.sat.clauses import BINARY, Clause, Clauses, Watch, clause_at, literals_of
from cython.cimports.farkas.solver.sat.literal import Literal, negate
from cython.cimports.farkas.solver.sat.trail import Trail, assign, binary_reason
from cython.cimports.farkas.solver.support.containers import vector


def propagate_clauses(
    trail: Trail, clauses: Clauses, conflict: cython.pointer[vector[Literal]]
) -> cython.bint:
    """Runs to a fixpoint, or returns False with a falsified clause in `conflict`."""
    values = trail.values.data()
    conflict.clear()
    while trail.propagated < trail.literals.size() and conflict.empty():
        falsified = negate(trail.literals[trail.propagated])
        trail.propagated += 1
        first = kept = unseen = clauses.watches[falsified].data()
        end = first + clauses.watches[falsified].size()
        while unseen != end:
            watch = unseen[0]
            kept[0] = watch
            unseen += 1
            kept += 1
            if values[watch.blocker] > 0:
                continue
            if watch.clause == BINARY:
                if values[watch.blocker] == 0:
                    assign(trail, watch.blocker, binary_reason(falsified))
                    continue
                conflict.push_back(falsified)
                conflict.push_back(watch.blocker)
                break
            clause = clause_at(clauses, watch.clause)
            literals = literals_of(clause)
            other = literals[0] ^ literals[1] ^ falsified
            if values[other] > 0:
                kept[-1].blocker = other
                continue
            position = find_watchable(clause, values)
            if position and values[literals[position]] > 0:
                kept[-1].blocker = literals[position]
                continue
            literals[0] = other
            if position:
                literals[1] = literals[position]
                literals[position] = falsified
                clauses.watches[literals[1]].push_back(Watch(other, watch.clause))
                kept -= 1
                continue
            literals[1] = falsified
            if values[other] == 0:
                assign(trail, other, watch.clause)
                continue
            for position in range(clause.size):
                conflict.push_back(literals[position])
            clause.recently_used = 1
            break
        if kept != unseen:
            while unseen != end:
                kept[0] = unseen[0]
                unseen += 1
                kept += 1
            clauses.watches[falsified].resize(kept - first)
    return conflict.empty()


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def find_watchable(clause: cython.pointer[Clause], values: cython.p_schar) -> cython.int:
    """The position of an unwatched literal that is not false, or 0."""
    literals = literals_of(clause)
    for position in range(clause.resume, clause.size):
        if values[literals[position]] >= 0:
            clause.resume = position
            return position
    for position in range(2, clause.resume):
        if values[literals[position]] >= 0:
            clause.resume = position
            return position
    return 0
