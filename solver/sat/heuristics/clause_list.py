"""The learned clauses in the order in which a heuristic wants them satisfied.

The list holds copies, since the engine moves its clauses and gives binary ones no address. A clause is
recognized by its length and a hash of its literals; mistaking one for another only changes a decision.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    PERMANENT,
    ClauseRef,
    Clauses,
    clause_after,
    clause_at,
    literals_of,
)
from cython.cimports.farkas.solver.sat.decisions import is_decidable
from cython.cimports.farkas.solver.sat.heuristics.clause_list import NO_ENTRY, Entry
from cython.cimports.farkas.solver.sat.heuristics.scores import Scores
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, Variable, variable_of
from cython.cimports.farkas.solver.sat.trail import Trail, is_true
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import (
    Hash,
    HashIndex,
    first_candidate,
    mix,
    next_candidate,
)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def hash_of(literals: cython.pointer[Literal], size: cython.int) -> Hash:
    """The same in any order."""
    total: Hash = 0
    for position in range(size):
        total += mix(mix(0, literals[position]), size)
    return total


class ClauseList:
    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.index = HashIndex()
        self.front = self.cursor = NO_ENTRY

    def add(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        """At the front. A unit holds for good, and is left out."""
        if size > 1:
            self.entries.push_back(Entry(self.literals.size(), size, NO_ENTRY, NO_ENTRY))
            for position in range(size):
                self.literals.push_back(literals[position])
            self.link(self.index.add(hash_of(literals, size)))

    def find(self, literals: cython.pointer[Literal], size: cython.int) -> cython.int:
        entry = first_candidate(self.index, hash_of(literals, size))
        while entry != NO_ENTRY and self.entries[entry].size != size:
            entry = next_candidate(self.index, entry)
        return entry

    def move_to_front(self, entry: cython.int) -> None:
        if entry != self.front:
            older, newer = self.entries[entry].older, self.entries[entry].newer
            self.entries[newer].older = older
            if older != NO_ENTRY:
                self.entries[older].newer = newer
            self.link(entry)

    def pick(self, scores: Scores) -> Literal:
        """The most active variable of the foremost unsatisfied clause, signed; or NO_LITERAL."""
        activities = scores.ranking.activities.data()
        while self.cursor != NO_ENTRY:
            entry = self.entries[self.cursor]
            if not self.is_satisfied(self.cursor):
                best: Variable = 0
                for position in range(entry.start, entry.start + entry.size):
                    variable = variable_of(self.literals[position])
                    if is_decidable(self.trail, variable) and (
                        not best or activities[variable] > activities[best]
                    ):
                        best = variable
                if best:
                    return scores.signed_literal(best)
            self.cursor = entry.older
        return NO_LITERAL

    def rewind(self) -> None:
        """When the trail shrinks, any clause may cease to be satisfied."""
        self.cursor = self.front

    def follow(self, clauses: Clauses) -> None:
        """Drops the clauses that the engine has forgotten."""
        is_kept = cython.declare(vector[cython.bint])
        is_kept.resize(self.entries.size(), False)
        reference: ClauseRef = 0
        while reference < clauses.arena.size():
            clause = clause_at(clauses, reference)
            if clause.glue != PERMANENT and (entry := self.find(literals_of(clause), clause.size)) >= 0:
                is_kept[entry] = True
            reference = clause_after(clauses, reference)

        survivors = cython.declare(vector[Entry])
        entry = self.front
        while entry != NO_ENTRY:
            copy = self.entries[entry]
            survives: cython.bint = is_kept[entry] or copy.size == 2
            for position in range(copy.start, copy.start + copy.size):
                survives &= variable_of(self.literals[position]) < self.trail.owners.size()
            if survives:
                survivors.push_back(copy)
            entry = copy.older

        literals = cython.declare(vector[Literal])
        literals.swap(self.literals)
        self.entries.clear()
        self.index.truncate(0)
        self.front = self.cursor = NO_ENTRY
        for entry in range(survivors.size() - 1, -1, -1):
            self.add(literals.data() + survivors[entry].start, survivors[entry].size)

    def link(self, entry: cython.int) -> None:
        self.entries[entry].older = self.front
        self.entries[entry].newer = NO_ENTRY
        if self.front != NO_ENTRY:
            self.entries[self.front].newer = entry
        self.front = self.cursor = entry

    def is_satisfied(self, entry: cython.int) -> cython.bint:
        """Puts the true literal first, where the next look will probably find it."""
        literals = self.literals.data() + self.entries[entry].start
        for position in range(self.entries[entry].size):
            if is_true(self.trail, literals[position]):
                literals[0], literals[position] = literals[position], literals[0]
                return True
        return False
