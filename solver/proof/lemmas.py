"""Proves the clauses that the engine was given: by the encoder on some grounds, or by a theory."""

import cython
from cython.cimports.farkas.solver.formula.graph import NO_REF, Ref, Shape, arity_of, operand, shape_of
from cython.cimports.farkas.solver.formula.journal import (
    NO_ENTRY,
    Citation,
    EntryId,
    Note,
    citation_count,
    citation_of,
)
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.accumulator import Accumulator
from cython.cimports.farkas.solver.proof.debts import Debts
from cython.cimports.farkas.solver.proof.resolution import make_set
from cython.cimports.farkas.solver.proof.steps import StepId, affirmed
from cython.cimports.farkas.solver.proof.wording import Wording
from cython.cimports.farkas.solver.sat.hooks import fingerprint_of
from cython.cimports.farkas.solver.sat.literal import Literal, variable_of
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, next_candidate
from cython.cimports.farkas.solver.terms.store import NO_TERM
from cython.cimports.libc.limits import INT_MAX


class Lemmas:
    def __init__(self, debts: Debts, wording: Wording) -> None:
        self.debts, self.board, self.journal, self.wording = debts, debts.board, debts.journal, wording
        self.index = HashIndex()
        self.sum = Accumulator()
        clause = cython.declare(vector[Literal])
        for entry in range(self.journal.entries.size()):
            if self.journal.entries[entry].note >= Note.INTEGER_HINT:
                clause.clear()
                for position in range(
                    self.journal.entries[entry].source, citation_count(self.journal, entry)
                ):
                    clause.push_back(citation_of(self.journal, entry, position))
                make_set(cython.address(clause))
                self.fingerprints.push_back(fingerprint_of(clause.data(), clause.size()))
                self.index.add(self.fingerprints.back())
                self.hints.push_back(entry)

    def prove(self, clause: cython.pointer[Literal], size: cython.int, grounds: Citation) -> StepId:
        debts, graph = self.debts, self.debts.graph
        debts.begin()
        for position in range(size):
            self.board.deny(self.wording.literal(clause[position]))
        debts.cite(grounds)
        if grounds >= 0 and self.journal.entries[grounds].note != Note.CASE:
            debts.unfold(self.journal.entries[grounds].image)
        fingerprint = fingerprint_of(clause, size)
        number = first_candidate(self.index, fingerprint)
        while number >= 0 and self.fingerprints[number] != fingerprint:
            number = next_candidate(self.index, number)
        if number >= 0:
            self.follow(self.hints[number])
        for position in range(size if grounds == NO_ENTRY else 0):
            formula = self.wording.formulas[variable_of(clause[position])]
            if formula != NO_REF and shape_of(graph, formula) == Shape.DIFFERENT:
                self.add_differences(formula)
        return debts.finish()

    def follow(self, hint: EntryId) -> cython.int:
        entry, debts = self.journal.entries[hint], self.debts
        items = [citation_of(self.journal, hint, position) for position in range(entry.source)]
        if entry.note == Note.INTEGER_HINT:
            self.sum.clear()
            for position, column in enumerate(items):
                self.sum.add(column, self.journal.numbers[entry.detail + position])
            self.sum.constant = self.journal.numbers[entry.detail + entry.source]
            split = self.wording.speller.compare(self.wording.sum(self.sum), Shape.AT_MOST, Q.of(0))
            self.board.suggestions.push_back(affirmed(split))
            return 0
        if entry.note == Note.PAIR_HINT:
            debts.cite(items[0])
            return debts.add_difference(items[-3], items[-2], items[-1])
        theories, terms = debts.prover.theories(), [self.wording.members.term(member) for member in items]
        if entry.note == Note.READ_HINT:
            spare = (
                theories.spare_index(terms[::2], self.debts.prover.meanings)
                if items and items[0] == items[1]
                else NO_TERM
            )
            for position in range(0, entry.source, 2):
                theories.state_read(terms[position], terms[position + 1] if spare == NO_TERM else spare)
        elif entry.note == Note.EXTENSION_HINT:
            theories.state_extensionality(*terms)
        else:
            theories.state_constructors(terms[0])
        return 0

    def add_differences(self, distinct: Ref) -> cython.int:
        """For the terms of a distinct that the lemma makes equal."""
        debts, congruence, graph = self.debts, self.debts.prover.congruence, self.debts.graph
        operands = [operand(graph, distinct, position) for position in range(arity_of(graph, distinct))]
        congruence.extras.clear()
        for ref in operands:
            congruence.extras.push_back(debts.names.term(ref))
        congruence.close(INT_MAX)
        congruence.extras.clear()
        classes: dict[int, int] = {}
        for ref in operands:
            if (
                other := classes.setdefault(congruence.root(congruence.places[debts.names.term(ref)]), ref)
            ) != ref:
                return debts.add_difference(distinct, other, ref)
        return 0
