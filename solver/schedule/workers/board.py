"""The memory that the processes of one check share: a seat for each, which only its owner writes to.

A seat's clauses go round a ring. There are no locks, so a process that is stopped or killed holds nobody up.
The owner counts a clause in only once it is whole. A reader copies first and then looks at that count again,
and throws the copy away if the owner may have come round to it meanwhile (Lamport, "Concurrent reading and
writing").
"""

import cython
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal
from cython.cimports.farkas.solver.schedule.workers.board import LONGEST_CLAUSE, RING_WORDS, Seat
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.posix.mman import (
    MAP_ANONYMOUS,
    MAP_FAILED,
    MAP_SHARED,
    PROT_READ,
    PROT_WRITE,
    mmap,
    munmap,
)

# The words behind the count that not even a clause being written has reached.
INTACT_WORDS = cython.declare(cython.long, RING_WORDS - LONGEST_CLAUSE - 1)


class Board:
    def __init__(self, size: cython.int) -> None:
        memory = mmap(
            cython.NULL, size * cython.sizeof(Seat), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0
        )
        if memory == MAP_FAILED:
            raise MemoryError
        self.seats = cython.cast(cython.pointer[Seat], memory)
        self.size = size

    def __dealloc__(self) -> None:
        if self.size:
            munmap(self.seats, self.size * cython.sizeof(Seat))

    def post(self, seat: cython.int, literals: cython.pointer[Literal], size: cython.int) -> None:
        """A clause of at most LONGEST_CLAUSE literals."""
        own = self.seats + seat
        start = own.written.load()
        own.ring[start % RING_WORDS].store(NO_LITERAL)
        for position in range(size):
            own.ring[(start + 1 + position) % RING_WORDS].store(literals[position])
        own.written.store(start + 1 + size)
        own.exported += 1

    def fetch(
        self, seat: cython.int, start: cython.long, clauses: cython.pointer[vector[Literal]]
    ) -> cython.long:
        """Appends the clauses from word `start` on, each after a NO_LITERAL. Returns where to go on."""
        other = self.seats + seat
        end = other.written.load()
        known = clauses.size()
        for word in range(start, min(end, start + INTACT_WORDS)):
            clauses.push_back(other.ring[word % RING_WORDS].load())
        if other.written.load() - start > INTACT_WORDS:
            clauses.resize(known)
        return end
