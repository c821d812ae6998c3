"""A hash index over entries numbered 0, 1, 2, ... whose keys the caller stores and compares.

Chains run from new to old, so the newest entries can be dropped in constant time each when a scope is popped.
"""

import cython
from cython.cimports.farkas.solver.support.hash_index import Hash, Link


class HashIndex:
    def __init__(self) -> None:
        self.buckets.assign(64, -1)

    def add(self, hash: Hash) -> cython.int:
        """Returns the number of the new entry."""
        entry = self.links.size()
        if 2 * entry >= self.buckets.size():
            self.buckets.assign(4 * self.buckets.size(), -1)
            for older in range(entry):
                self.link(older)
        self.links.push_back(Link(hash, -1))
        self.link(entry)
        return entry

    def truncate(self, size: cython.int) -> None:
        while self.links.size() > size:
            newest = self.links.back()
            self.buckets[newest.hash & (self.buckets.size() - 1)] = newest.older
            self.links.pop_back()

    def link(self, entry: cython.int) -> None:
        bucket = self.links[entry].hash & (self.buckets.size() - 1)
        self.links[entry].older = self.buckets[bucket]
        self.buckets[bucket] = entry
