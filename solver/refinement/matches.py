"""The values that universals were given, and those found in this round. No two are equal in the E-graph."""

import cython
from cython.cimports.farkas.solver.formula.graph import Ref
from cython.cimports.farkas.solver.refinement.matches import Match
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import (
    Hash,
    HashIndex,
    first_candidate,
    mix,
    next_candidate,
)
from cython.cimports.farkas.solver.theories.equality.egraph import NO_MEMBER
from cython.cimports.farkas.solver.theories.equality.route import EqualityRoute
from cython.cimports.libc.limits import INT_MAX


class Matches:
    def __init__(self, route: EqualityRoute) -> None:
        self.route = route
        self.table = HashIndex()

    def begin_round(self) -> None:
        self.forget(self.used)
        self.table.truncate(0)
        for match in self.entries:
            self.table.add(self.hash_of(match.universal, self.values.data() + match.first, match.size))

    def offer(
        self, universal: cython.int, generation: cython.int, values: cython.pointer[vector[Ref]]
    ) -> cython.bint:
        """True if it is new."""
        hash = self.hash_of(universal, values.data(), values.size())
        entry = first_candidate(self.table, hash)
        while entry >= 0:
            match = self.entries[entry]
            if match.universal == universal:
                for position in range(match.size):
                    if self.class_of(self.values[match.first + position]) != self.class_of(
                        values[0][position]
                    ):
                        break
                else:
                    self.entries[entry].generation = min(match.generation, generation)
                    return False
            entry = next_candidate(self.table, entry)
        self.table.add(hash)
        self.entries.push_back(Match(universal, generation, self.values.size(), values.size()))
        for value in values[0]:
            self.values.push_back(value)
        return True

    def least_generation(self) -> cython.int:
        """Among those found."""
        least: cython.int = INT_MAX
        for entry in range(self.used, self.entries.size()):
            least = min(least, self.entries[entry].generation)
        return least

    def select(self, last_generation: cython.int, most: cython.int) -> None:
        """Drops the rest of those found. The earliest generations stay, and a sample of the last."""
        counts = cython.declare(vector[cython.long])
        counts.assign(last_generation + 1, 0)
        for entry in range(self.used, self.entries.size()):
            if self.entries[entry].generation <= last_generation:
                counts[self.entries[entry].generation] += 1
        cut: cython.int = 0
        while cut < last_generation and counts[cut] < most:
            most -= counts[cut]
            cut += 1
        kept = self.used
        end = self.entries[kept].first if kept < self.entries.size() else self.values.size()
        credit = counts[cut] - 1
        for entry in range(self.used, self.entries.size()):
            match = self.entries[entry]
            if match.generation == cut:
                credit += most
                if credit < counts[cut]:
                    continue
                credit -= counts[cut]
            if match.generation <= cut:
                for position in range(match.size):
                    self.values[end + position] = self.values[match.first + position]
                self.entries[kept] = Match(match.universal, match.generation, end, match.size)
                end += match.size
                kept += 1
        self.entries.resize(kept)
        self.values.resize(end)

    def forget(self, kept: cython.int) -> None:
        if kept < self.entries.size():
            self.values.resize(self.entries[kept].first)
            self.entries.resize(kept)
        self.used = kept

    def hash_of(self, universal: cython.int, values: cython.pointer[Ref], size: cython.int) -> Hash:
        hash = mix(0, universal)
        for position in range(size):
            hash = mix(hash, self.class_of(values[position]))
        return hash

    def class_of(self, value: Ref) -> cython.int:
        member = self.route.known_member(value)
        return ~value if member == NO_MEMBER else self.route.hub.egraph.roots[member]
