"""Why each step from the assertions to the clauses is right, in just enough words to prove it later.

There is a journal only if a proof is wanted. An entry cites only older entries, and the definitions of nodes
that existed when it was made, so no proof runs in a circle. A missing citation loses only a proof.
"""

import cython
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Citation, Entry, EntryId, Note, claim_for
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import vector

ALWAYS = cython.declare(cython.int, 0)  # the graph's TRUE_REF, as the condition of a claim


class Journal:
    def __init__(self) -> None:
        self.binding = self.grounds = NO_ENTRY

    def cite(self, citation: Citation) -> None:
        if citation != NO_ENTRY:
            self.cited.push_back(citation)

    def cite_fact(self, fact: cython.int) -> None:
        self.cite(claim_for(self, fact))

    def record(self, note: Note, source: cython.int, image: cython.int, detail: cython.int) -> EntryId:
        """With all that was cited since the last entry."""
        first = self.citations.size()
        for citation in self.cited:
            self.citations.push_back(citation)
        self.cited.clear()
        self.entries.push_back(Entry(note, 0, source, image, detail, first, self.citations.size()))
        return self.entries.size() - 1

    def link(self, note: Note, source: cython.int, image: cython.int, first_new_node: cython.int) -> EntryId:
        link = self.record(note, source, image, NO_ENTRY)
        if image >> 1 >= first_new_node:
            self.name(image, link)
        return link

    def link_term(self, term: cython.int, image: cython.int, first_new_node: cython.int) -> None:
        if term >= self.links.size():
            self.links.resize(term + 1, NO_ENTRY)
        link = self.link(Note.NORMALIZED, term, image, first_new_node)
        self.entries[link].detail = self.binding
        self.links[term] = link

    def chain(self, first: EntryId, second: EntryId) -> EntryId:
        """The second link starts at the node that the first ends at. Either may be NO_ENTRY."""
        if first == NO_ENTRY or second == NO_ENTRY:
            return max(first, second)
        self.cite(first)
        self.cite(second)
        return self.record(
            Note.CHAINED, first, self.entries[second].image ^ (self.entries[first].image & 1), 0
        )

    def claim(self, note: Note, formula: cython.int) -> EntryId:
        return self.record(note, 0, formula, ALWAYS)

    def conjunct(self, whole: Citation, position: cython.int, formula: cython.int) -> EntryId:
        """Of a claim, or of a conjunction where that holds."""
        if whole == NO_ENTRY:
            return NO_ENTRY
        self.cite(whole)
        return self.record(
            Note.CONJUNCT, position, formula, ~whole if whole < 0 else self.entries[whole].detail
        )

    def compare(self, note: Note, leaf: cython.int, relation: cython.int, value: Rational) -> EntryId:
        self.numbers.push_back(value)
        entry = self.record(note, 0, leaf, self.numbers.size() - 1)
        self.entries[entry].relation = relation
        return entry

    def aside(self, note: Note, leaf: cython.int, relation: cython.int, value: Rational) -> EntryId:
        """A comparison that cites nothing, and leaves what was cited for the next entry."""
        self.numbers.push_back(value)
        self.entries.push_back(Entry(note, relation, 0, leaf, self.numbers.size() - 1, 0, 0))
        return self.entries.size() - 1

    def ranges_in(self, term: cython.int) -> EntryId:
        """Also aside."""
        self.entries.push_back(Entry(Note.RANGES, 0, 0, term, 0, 0, 0))
        return self.entries.size() - 1

    def hint(self, note: Note, lemma: cython.pointer[vector[cython.int]], first_number: cython.int) -> None:
        items = self.cited.size()
        for literal in lemma[0]:
            self.cited.push_back(literal)
        self.record(note, items, 0, first_number)

    def establish(self, claim: EntryId) -> None:
        """As the reason for a fact, unless it has one."""
        if claim != NO_ENTRY and claim_for(self, self.entries[claim].image) == NO_ENTRY:
            self.facts.resize(max(self.facts.size(), self.entries[claim].image + 1), NO_ENTRY)
            self.facts[self.entries[claim].image] = claim

    def name(self, ref: cython.int, origin: EntryId) -> None:
        """A new node stands for what the entry is about."""
        node = ref >> 1
        self.origins.resize(max(self.origins.size(), node + 1), NO_ENTRY)
        self.origins[node] = origin

    def truncate(self, entries: cython.int, numbers: cython.int, nodes: cython.int) -> None:
        while self.entries.size() > entries:
            newest = self.entries.back()
            self.entries.pop_back()
            self.citations.resize(self.citations.size() - (newest.end - newest.first))
            if newest.image >= 0 and claim_for(self, newest.image) == self.entries.size():
                self.facts[newest.image] = NO_ENTRY
        self.numbers.resize(numbers)
        self.origins.resize(min(self.origins.size(), nodes))

    def mark_numbers(self) -> cython.long:
        for value in self.numbers:
            Q.mark(value)
        return self.numbers.size()
