"""Replaces equivalent literals by one representative in all clauses, and takes the units out of them.

A replaced variable may be an atom, be assumed, or turn up in a later clause. So it does not go away: in the
end two binary clauses tie it to its representative, and the clauses have the models that they had. The
representative is the oldest variable of its class, so no pop takes it and leaves one that it stands for.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    BINARY,
    PERMANENT,
    ClauseRef,
    Clauses,
    clause_after,
    clause_at,
    literals_of,
)
from cython.cimports.farkas.solver.sat.hyper_binary.components import Components
from cython.cimports.farkas.solver.sat.hyper_binary.substitution import Tie
from cython.cimports.farkas.solver.sat.literal import Literal, negate, positive
from cython.cimports.farkas.solver.sat.trail import DECIDED, assign, is_false, is_open, is_true
from cython.cimports.farkas.solver.support.containers import sort


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def packed(smaller: cython.long, larger: cython.long) -> cython.long:
    return smaller << 32 | larger


class Substitution:
    def __init__(self, clauses: Clauses, components: Components) -> None:
        self.trail = clauses.trail
        self.clauses = clauses
        self.components = components

    def note_equivalences(self) -> cython.bint:
        """Whether the components have any. `rewrite` must follow, unless they refute the clauses."""
        known = self.ties.size()
        for variable in range(self.trail.owners.size()):
            literal = positive(variable)
            representative = self.components.representatives[literal]
            self.is_refuted |= representative == self.components.representatives[negate(literal)]
            if representative != literal and is_open(self.trail, literal):
                self.ties.push_back(Tie(literal, representative))
        return self.ties.size() > known

    def rewrite(self) -> None:
        """At level 0, with all units propagated. New ones are left on the trail."""
        self.take_out_binaries()
        reference: ClauseRef = 0
        end = self.clauses.arena.size()
        while reference < end:
            clause = clause_at(self.clauses, reference)
            if self.is_affected(literals_of(clause), clause.size):
                clause.garbage = True
                self.add_image(literals_of(clause), clause.size, clause.glue)
            reference = clause_after(self.clauses, reference)
        self.clauses.sweep(0, self.trail.owners.size())
        self.put_back_binaries()

    def restore_ties(self) -> None:
        """Newest first, since a representative may have been replaced in its turn."""
        while not self.ties.empty():
            tie = self.ties.back()
            self.ties.pop_back()
            if is_open(self.trail, tie.representative):
                self.add_binary(negate(tie.replaced), tie.representative)
                self.add_binary(tie.replaced, negate(tie.representative))
            elif is_open(self.trail, tie.replaced):
                assign(self.trail, tie.replaced ^ is_false(self.trail, tie.representative), DECIDED)

    def take_out_binaries(self) -> None:
        """Moves their images to `pairs`."""
        pair = cython.declare(Literal[2])
        for literal in range(self.clauses.watches.size()):
            kept: cython.int = 0
            for watch in self.clauses.watches[literal]:
                if watch.clause != BINARY:
                    self.clauses.watches[literal][kept] = watch
                    kept += 1
                elif literal < watch.blocker:
                    pair[0], pair[1] = literal, watch.blocker
                    if self.is_affected(pair, 2):
                        self.add_image(pair, 2, PERMANENT)
                    else:
                        self.pairs.push_back(packed(literal, watch.blocker))
            self.clauses.watches[literal].resize(kept)

    def put_back_binaries(self) -> None:
        sort(self.pairs.begin(), self.pairs.end())
        for position in range(self.pairs.size()):
            pair = self.pairs[position]
            if position == 0 or pair != self.pairs[position - 1]:
                self.add_binary(pair >> 32, cython.cast(Literal, pair))
        self.pairs.clear()

    def is_affected(self, literals: cython.pointer[Literal], size: cython.int) -> cython.bint:
        for position in range(size):
            literal = literals[position]
            if self.components.representatives[literal] != literal or not is_open(self.trail, literal):
                return True
        return False

    def add_image(self, literals: cython.pointer[Literal], size: cython.int, glue: cython.int) -> None:
        self.clause.clear()
        for position in range(size):
            literal = self.components.representatives[literals[position]]
            if is_true(self.trail, literal):
                return
            if is_open(self.trail, literal):
                self.clause.push_back(literal)
        sort(self.clause.begin(), self.clause.end())
        image = self.clause.data()
        size = 0
        for literal in self.clause:
            if size and literal == negate(image[size - 1]):
                return
            if not size or literal != image[size - 1]:
                image[size] = literal
                size += 1
        if size == 0:
            self.is_refuted = True
        elif size == 1:
            assign(self.trail, image[0], DECIDED)
        elif size == 2:
            self.pairs.push_back(packed(image[0], image[1]))
            self.touched.push_back(image[0])
            self.touched.push_back(image[1])
        else:
            self.clauses.add(image, size, glue)

    def add_binary(self, first: Literal, second: Literal) -> None:
        pair = cython.declare(Literal[2])
        pair[0], pair[1] = first, second
        self.clauses.add(pair, 2, PERMANENT)
