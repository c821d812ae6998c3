"""The hub's members and atoms as terms."""

import cython
from cython.cimports.farkas.solver.formula.graph import NO_REF, Ref
from cython.cimports.farkas.solver.formula.journal import Note, citation_of
from cython.cimports.farkas.solver.proof.builder import equation
from cython.cimports.farkas.solver.proof.names import Names
from cython.cimports.farkas.solver.sat.literal import Variable
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import NO_FUNCTION
from cython.cimports.farkas.solver.terms.store import FALSE_TERM, NO_TERM, TRUE_TERM, TermId
from cython.cimports.farkas.solver.theories.equality.egraph import (
    FALSE_MEMBER,
    NO_MEMBER,
    TRUE_MEMBER,
    Member,
    Statement,
    argument_of,
)
from cython.cimports.farkas.solver.theories.equality.hub import Hub
from cython.cimports.farkas.solver.theories.equality.route import EqualityRoute

from farkas.solver.proof.errors import ProofFailure


@cython.final
@cython.cclass
class Members:
    hub: Hub
    names: Names
    words: vector[TermId]  # by member, or NO_TERM
    refs: vector[Ref]  # likewise: its node, or NO_REF if the hub made it
    arrays: dict[int, tuple[int, int]]  # by the index that was made to tell them apart
    owners: dict[int, int]  # by the column that the hub made for a member
    distinctions = cython.declare(dict, visibility="readonly")  # nodes, by literal

    def __init__(self, route: EqualityRoute, names: Names) -> None:
        self.hub, self.names = route.hub, names
        journal, sharing = names.journal, route.hub.sharing
        self.words.assign(self.hub.egraph.entries.size(), NO_TERM)
        self.refs.assign(self.words.size(), NO_REF)
        self.words[TRUE_MEMBER], self.words[FALSE_MEMBER] = TRUE_TERM, FALSE_TERM
        for ref in route.admitted:
            self.refs[route.members[ref]] = ref
        self.arrays, self.owners, self.distinctions = {}, {}, {}
        for member in sharing.members:
            if self.refs[member] == NO_REF and self.hub.egraph.entries[member].twin == NO_MEMBER:
                self.owners[sharing.summands[sharing.sums[member].first].key] = member
        for entry in range(journal.entries.size()):
            if journal.entries[entry].note == Note.DISTINCTION:
                self.distinctions[journal.entries[entry].source] = journal.entries[entry].image
            elif journal.entries[entry].note == Note.EXTENSION_HINT:
                arrays = citation_of(journal, entry, 0), citation_of(journal, entry, 1)
                self.arrays[citation_of(journal, entry, 2)] = arrays

    def atom(self, variable: Variable) -> int:
        atom = self.hub.egraph.atoms[self.hub.egraph.atom_numbers[variable]]
        left = self.term(atom.left)
        return (
            left
            if atom.statement == Statement.TRUTH
            else equation(self.names.terms, left, self.term(atom.right))
        )

    def unknown(self, column: int) -> int:
        return self.term(self.owners[column])

    @cython.ccall
    def term(self, root: Member) -> TermId:
        egraph, pending = self.hub.egraph, [root]
        while self.words[root] == NO_TERM:
            member: Member = pending.pop()
            if self.refs[member] != NO_REF:
                self.words[member] = self.names.term(self.refs[member])
                continue
            function = egraph.entries[member].function
            parts = [
                argument_of(egraph, member, position) for position in range(egraph.entries[member].arity)
            ]
            if function == NO_FUNCTION:
                if member not in self.arrays:
                    raise ProofFailure("a value that a theory made up has no meaning as a term")
                parts = list(self.arrays[member])
            if missing := [part for part in parts if self.words[part] == NO_TERM]:
                pending += [member, *missing]
            elif function == NO_FUNCTION:
                witnesses = self.names.instances().witnesses
                self.words[member] = witnesses.differing_index(self.words[parts[0]], self.words[parts[1]])
            else:
                for part in parts:
                    self.names.speller.operands.push_back(self.words[part])
                self.words[member] = self.names.speller.take_application(function)
        return self.words[root]
