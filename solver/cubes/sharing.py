"""Units and short learned clauses, which the workers trade between turns.

A cube is only assumed, so a learned clause has the choices that it rests on among its literals, and holds in
every cube.
"""

import cython
from cython.cimports.farkas.solver.cubes.glossary import Glossary
from cython.cimports.farkas.solver.proof.steps import affirmed, term_of
from cython.cimports.farkas.solver.sat.hooks import Recorder
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, is_negated
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.packing import Packer, Unpacker, as_bytes, read_words

from farkas.solver.cubes.messages import Clauses

SHORT_CLAUSE = cython.declare(cython.int, 16)
LONGEST_CLAUSE = cython.declare(cython.int, 60)
LOW_GLUE = cython.declare(cython.int, 6)  # makes a longer clause worth sharing


class Sharing(Recorder):
    def __init__(self, glossary: Glossary) -> None:
        self.glossary = glossary
        self.engine = glossary.context.engine
        self.learned.resize(LONGEST_CLAUSE + 1)
        self.units_seen = self.engine.trail.literals.size()  # the others find those themselves

    def note_learned(
        self, conflict: cython.pointer[vector[Literal]], learned: cython.pointer[vector[Literal]]
    ) -> None:
        size = learned.size()
        if 1 < size <= (LONGEST_CLAUSE if self.engine.analysis.glue <= LOW_GLUE else SHORT_CLAUSE):
            for literal in learned[0]:
                self.learned[size].push_back(literal)

    def begin_turn(self, parcels: list[Clauses]) -> None:
        self.engine.recorder = self
        self.glossary.update()
        self.taken = 0
        for new_terms, data in parcels:
            unpacker = Unpacker(self.glossary.terms, new_terms)
            read_words(data, cython.address(self.words))
            start: cython.int = 0
            while start < self.words.size():
                self.taken += self.take(self.words.data() + start + 1, self.words[start], unpacker)
                start += 1 + self.words[start]

    def end_turn(self, quota: cython.int) -> Clauses | None:
        """What is new, the shortest first, up to about so many literals."""
        self.engine.recorder = None  # or the two would keep each other's memory past the check
        self.glossary.update()
        trail = self.engine.trail
        while self.units_seen < (trail.level_starts[0] if trail.level else trail.literals.size()):
            self.learned[1].push_back(trail.literals[self.units_seen])
            self.units_seen += 1
        packer = Packer(self.glossary.terms, self.glossary.shared)
        self.words.clear()
        self.given = 0
        for size in range(1, LONGEST_CLAUSE + 1):
            for index in range(self.learned[size].size() // size):
                if self.words.size() < quota:
                    self.given += self.give(self.learned[size].data() + index * size, size, packer)
            self.learned[size].clear()
        return (packer.parcel(), as_bytes(cython.address(self.words))) if self.given else None

    def take(self, clause: cython.pointer[cython.int], size: cython.int, unpacker: Unpacker) -> cython.bint:
        """It enters as a theory's lemma does, unless the engine lacks one of its atoms."""
        lemmas = cython.address(self.engine.theories.lemmas)
        known = lemmas.size()
        lemmas.push_back(NO_LITERAL)
        for position in range(size):
            word = affirmed(unpacker.term(term_of(clause[position]))) ^ is_negated(clause[position])
            lemmas.push_back(self.glossary.literal(word))
            if lemmas.back() == NO_LITERAL:
                lemmas.resize(known)
                return False
        return True

    def give(self, clause: cython.pointer[Literal], size: cython.int, packer: Packer) -> cython.bint:
        """Unless a literal has no name."""
        for position in range(size):
            if self.glossary.word(clause[position]) == NO_LITERAL:
                return False
        self.words.push_back(size)
        for position in range(size):
            word = self.glossary.word(clause[position])
            self.words.push_back(affirmed(packer.place(term_of(word))) ^ is_negated(word))
        return True
