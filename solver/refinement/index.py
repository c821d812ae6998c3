"""The terms of a candidate, by function and by the class of their result or of an argument.

Numbers are in one class if they have one value, so that matching sees what only the arithmetic knows.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import FALSE_REF, NO_REF, TRUE_REF, node_of
from cython.cimports.farkas.solver.refinement.candidate import Candidate
from cython.cimports.farkas.solver.refinement.index import Posting, hash_of
from cython.cimports.farkas.solver.refinement.trigger import ANYWHERE, AS_RESULT, OF_SORT
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.terms.signature import NO_FUNCTION, FunctionKind, Sort
from cython.cimports.farkas.solver.theories.equality.egraph import (
    FALSE_MEMBER,
    TRUE_MEMBER,
    Member,
    argument_of,
)
from cython.cimports.farkas.solver.theories.equality.hub import applies, key_of


class TermIndex:
    def __init__(self, candidate: Candidate) -> None:
        self.candidate = candidate
        self.hub = candidate.route.hub
        self.egraph = self.hub.egraph
        self.table = HashIndex()
        self.signatures = HashIndex()

    def build(self, takes_irrelevant: cython.bint) -> None:
        candidate, egraph = self.candidate, self.egraph
        self.refs.assign(egraph.entries.size(), NO_REF)
        self.refs[TRUE_MEMBER], self.refs[FALSE_MEMBER] = TRUE_REF, FALSE_REF
        for ref in candidate.route.admitted:
            self.refs[candidate.route.members[ref]] = ref
        self.generations.assign(egraph.entries.size(), 0)
        self.members.clear()
        self.signatures.truncate(0)
        self.stored_sorts = set()
        for member in range(egraph.entries.size()):
            ref = self.refs[member]
            if ref == NO_REF and egraph.entries[member].arity:
                ref = self.refs[argument_of(egraph, member, 0)]  # a read of a store, or a field
            if ref != NO_REF and (takes_irrelevant or candidate.is_relevant[node_of(ref)]):
                self.generations[member] = candidate.lemmas.generations[node_of(ref)]
                if not self.is_repeat(member):
                    self.members.push_back(member)
        self.table.truncate(0)
        self.postings.clear()
        for position in range(self.members.size() - 1, -1, -1):  # so that the oldest are found first
            member = self.members[position]
            function = egraph.entries[member].function
            if function != NO_FUNCTION:
                self.post(member, function, ANYWHERE, 0)
                self.post(member, function, AS_RESULT, key_of(self.hub, member))
                for place in range(egraph.entries[member].arity):
                    self.post(member, function, place, key_of(self.hub, argument_of(egraph, member, place)))
                if applies(self.hub, member, FunctionKind.STORE):
                    self.stored_sorts.add(egraph.entries[member].sort)

    def add_classes(self) -> None:
        """The oldest term of each, for the variables that no pattern binds."""
        oldest = cython.declare(vector[Member])
        is_taken = cython.declare(vector[cython.bint])
        is_taken.assign(self.refs.size(), False)
        for member in self.members:
            if self.refs[member] != NO_REF and not is_taken[key_of(self.hub, member)]:
                is_taken[key_of(self.hub, member)] = True
                oldest.push_back(member)
        for position in range(oldest.size() - 1, -1, -1):
            member = oldest[position]
            self.post(member, self.egraph.entries[member].sort, OF_SORT, 0)
            if self.egraph.entries[member].sort == Sort.INT:
                self.post(member, Sort.REAL, OF_SORT, 0)

    def is_repeat(self, member: Member) -> cython.bint:
        """Whether it is congruent to one of `members`. If not, it must become the next."""
        egraph = self.egraph
        entry = cython.address(egraph.entries[member])
        hash = mix(0, member if entry.function == NO_FUNCTION else entry.function)
        for place in range(entry.arity):
            hash = mix(hash, egraph.roots[argument_of(egraph, member, place)])
        position = first_candidate(self.signatures, hash) if entry.function != NO_FUNCTION else -1
        while position >= 0:
            other = self.members[position]
            if egraph.entries[other].function == entry.function:
                for place in range(entry.arity):
                    if (
                        egraph.roots[argument_of(egraph, member, place)]
                        != egraph.roots[argument_of(egraph, other, place)]
                    ):
                        break
                else:
                    return True
            position = next_candidate(self.signatures, position)
        self.signatures.add(hash)
        return False

    def post(self, member: Member, subject: cython.int, place: cython.int, key: Member) -> None:
        self.table.add(hash_of(subject, place, key))
        self.postings.push_back(Posting(member, subject, place, key))
