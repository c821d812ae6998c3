"""Forgets learned clauses by glue (Audemard and Simon), in three tiers, and clauses that hold for good."""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    Clause,
    ClauseRef,
    Clauses,
    clause_after,
    clause_at,
    is_reason,
    literals_of,
)
from cython.cimports.farkas.solver.sat.trail import Trail, is_true, level_of
from cython.cimports.farkas.solver.support.containers import sort, vector

CORE_GLUE = cython.declare(cython.int, 2)  # kept forever
USEFUL_GLUE = cython.declare(cython.int, 6)  # kept for two rounds after each use, others for one
FORGOTTEN_SHARE = cython.declare(cython.double, 0.75)


def reduce_clauses(trail: Trail, clauses: Clauses) -> None:
    candidates = cython.declare(vector[cython.long])  # rank in the high half, reference in the low
    reference: ClauseRef = 0
    while reference < clauses.arena.size():
        clause = clause_at(clauses, reference)
        if is_reason(clauses, reference):
            pass
        elif holds_for_good(trail, clause):
            clause.garbage = True
        elif clause.recently_used:
            clause.recently_used = clause.recently_used - 1 if clause.glue <= USEFUL_GLUE else 0
        elif clause.glue > CORE_GLUE:
            rank: cython.long = (clause.glue << 16) + min(clause.size, 0xFFFF)
            candidates.push_back((rank << 32) + reference)
        reference = clause_after(clauses, reference)
    sort(candidates.begin(), candidates.end())
    spared = cython.cast(cython.int, (1 - FORGOTTEN_SHARE) * candidates.size())
    for position in range(spared, candidates.size()):
        clause_at(clauses, cython.cast(ClauseRef, candidates[position])).garbage = True
    clauses.sweep(0, trail.owners.size())


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def holds_for_good(trail: Trail, clause: cython.pointer[Clause]) -> cython.bint:
    for position in range(clause.size):
        literal = literals_of(clause)[position]
        if is_true(trail, literal) and level_of(trail, literal) == 0:
            return True
    return False
