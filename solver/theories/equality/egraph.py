"""Backtrackable congruence closure (Nieuwenhuis and Oliveras), which knows no theory.

One table holds applications, false equations and distinctions under the roots of their members. A merge files
anew what the absorbed class takes part in, and removes nothing: an outdated filing is right again after a
backtrack, which only truncates the table.

Members and atoms may be added on any level, and outlive it. So joining the closure ("attaching") is a step of
its own, which a backtrack undoes and `attach` repeats.
"""

import cython
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, is_negated, negate, variable_of
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, assign, is_false, is_open, is_true, reason_of
from cython.cimports.farkas.solver.support.hash_index import (
    Hash,
    HashIndex,
    first_candidate,
    mix,
    next_candidate,
)
from cython.cimports.farkas.solver.terms.signature import NO_FUNCTION, Function, Sort
from cython.cimports.farkas.solver.theories.equality.egraph import (
    BY_AXIOM,
    BY_CONGRUENCE,
    FALSE_MEMBER,
    NO_MEMBER,
    TRUE_MEMBER,
    Atom,
    Cause,
    Checkpoint,
    Entry,
    Filing,
    Link,
    Member,
    Merge,
    Statement,
    Why,
    argument_of,
    cause_of,
)

NOT_FILED = cython.declare(cython.int, -1)


class EGraph:
    def __init__(self) -> None:
        self.table = HashIndex()
        for _ in (TRUE_MEMBER, FALSE_MEMBER):
            truth = self.add_member(NO_FUNCTION, Sort.BOOL, cython.NULL, 0)
            self.entries[truth].is_rigid = True

    def add_member(
        self, function: Function, sort: Sort, arguments: cython.pointer[Member], arity: cython.int
    ) -> Member:
        member = self.entries.size()
        first = self.arguments.size()
        self.entries.push_back(
            Entry(function, first, arity, sort, NO_LITERAL, NO_MEMBER, member, NO_MEMBER, 0, 1, False, False)
        )
        self.roots.push_back(member)
        self.uses.resize(member + 1)
        self.links.resize(member + 1)
        for position in range(arity):
            self.arguments.push_back(arguments[position])
            self.uses[arguments[position]].push_back(member)
            self.entries[arguments[position]].weight += 1
        return member

    def add_atom(self, atom: Atom) -> None:
        variables = variable_of(atom.literal) + 1
        self.atom_numbers.resize(variables)
        self.causes.resize(variables)
        self.places.resize(variables)
        self.atom_numbers[variables - 1] = self.atoms.size()
        self.atoms.push_back(atom)
        if atom.statement == Statement.TRUTH:
            self.entries[atom.left].literal = atom.literal
        elif atom.statement == Statement.EQUATION:
            self.links[atom.left].push_back(Link(atom.right, atom.literal))
            self.links[atom.right].push_back(Link(atom.left, atom.literal))
            self.entries[atom.left].weight += 1
            self.entries[atom.right].weight += 1
        else:
            for position in range(atom.left, atom.left + atom.right):
                self.links[self.distinguished[position]].push_back(Link(NO_MEMBER, atom.literal))

    def forget(self, members: cython.int, atoms: cython.int) -> None:
        """Keeps only so many of each. The others are not attached."""
        while self.atoms.size() > atoms:
            atom = self.atoms.back()
            self.atoms.pop_back()
            if atom.statement == Statement.EQUATION:
                self.links[atom.left].pop_back()
                self.links[atom.right].pop_back()
            elif atom.statement == Statement.DISTINCTION:
                while self.distinguished.size() > atom.left:
                    self.links[self.distinguished.back()].pop_back()
                    self.distinguished.pop_back()
        while members < self.entries.size() and self.arguments.size() > self.entries[members].first:
            self.uses[self.arguments.back()].pop_back()
            self.arguments.pop_back()
        self.entries.resize(members)
        self.roots.resize(members)
        self.uses.resize(members)
        self.links.resize(members)

    def attach(self) -> cython.bint:
        while self.attached_members < self.entries.size():
            member = self.attached_members
            self.attached_members += 1
            if self.entries[member].twin != NO_MEMBER:
                self.pending.push_back(Merge(member, self.entries[member].twin, BY_AXIOM, 0, 0))
            if self.entries[member].function != NO_FUNCTION:
                self.file_application(member)
        if not self.close():
            return False
        while self.attached_atoms < self.atoms.size():
            atom = self.atoms[self.attached_atoms]
            self.attached_atoms += 1
            if atom.statement == Statement.EQUATION and is_open(self.trail, atom.literal):
                self.judge(atom.left, Link(atom.right, atom.literal))
        return True

    def assert_literal(self, literal: Literal) -> cython.bint:
        self.places[variable_of(literal)] = self.asserted.size()
        self.asserted.push_back(literal)
        atom = self.atoms[self.atom_numbers[variable_of(literal)]]
        if atom.statement == Statement.DISTINCTION:
            for position in range(atom.left, atom.left + (0 if is_negated(literal) else atom.right)):
                if not self.file_distinguished(self.distinguished[position], literal):
                    return False
            return True
        if atom.statement == Statement.TRUTH:
            atom.right = FALSE_MEMBER if is_negated(literal) else TRUE_MEMBER
        elif is_negated(literal):
            return reason_of(self.trail, literal) == BY_THEORY or self.separate(
                atom.left, atom.right, literal
            )
        self.pending.push_back(Merge(atom.left, atom.right, literal, 0, 0))
        return self.close()

    def checkpoint(self) -> cython.int:
        self.checkpoints.push_back(
            Checkpoint(
                self.merges.size(),
                self.retired.size(),
                self.filings.size(),
                self.asserted.size(),
                self.attached_members,
                self.attached_atoms,
            )
        )
        return self.checkpoints.size() - 1

    def backtrack(self, checkpoint: cython.int) -> None:
        sizes = self.checkpoints[checkpoint]
        self.checkpoints.resize(checkpoint)
        entries = self.entries.data()
        while self.merges.size() > sizes.merges:
            merge = self.merges.back()
            self.merges.pop_back()
            entries[
                merge.left if entries[merge.left].parent == merge.right else merge.right
            ].parent = NO_MEMBER
            small, large = merge.absorbed, self.roots[merge.absorbed]
            entries[large].weight = merge.weight
            entries[small].next, entries[large].next = entries[large].next, entries[small].next
            member = small
            while self.roots[member] != small:
                self.roots[member] = small
                member = entries[member].next
        while self.retired.size() > sizes.retired:
            entries[self.retired.back()].is_retired = False
            self.retired.pop_back()
        self.filings.resize(sizes.filings)
        self.table.truncate(sizes.filings)
        self.asserted.resize(sizes.asserted)
        self.attached_members, self.attached_atoms = sizes.attached_members, sizes.attached_atoms

    def close(self) -> cython.bint:
        is_consistent: cython.bint = True
        position: cython.int = 0
        while is_consistent and position < self.pending.size():
            merge = self.pending[position]
            is_consistent = self.merge(merge.left, merge.right, merge.why)
            position += 1
        self.pending.clear()
        return is_consistent

    def merge(self, left: Member, right: Member, why: Why) -> cython.bint:
        """A class with a rigid member has one for its root."""
        small, large = self.roots[left], self.roots[right]
        if small == large:
            return True
        entries = self.entries.data()
        if entries[small].is_rigid > entries[large].is_rigid or (
            entries[small].is_rigid == entries[large].is_rigid
            and entries[small].weight > entries[large].weight
        ):
            left, right, small, large = right, left, large, small
        self.reroot(left)
        entries[left].parent, entries[left].why = right, why
        self.merges.push_back(Merge(left, right, why, small, entries[large].weight))
        entries[large].weight += entries[small].weight
        self.work += entries[small].weight
        member = small
        while self.roots[member] != large:
            self.roots[member] = large
            member = entries[member].next
        entries[small].next, entries[large].next = entries[large].next, entries[small].next
        if clash(entries, small, large):
            return self.fail(cause_of(small, large, small, small, NO_LITERAL))
        member = large
        while member != small:
            member = entries[member].next
            if not self.revisit(member):
                return False
        return True

    def reroot(self, member: Member) -> None:
        """Turns round the edges from a member to the root of its tree."""
        parent: Member = NO_MEMBER
        why: Why = 0
        while member != NO_MEMBER:
            entry = cython.address(self.entries[member])
            following, next_why = entry.parent, entry.why
            entry.parent, entry.why = parent, why
            member, parent, why = following, member, next_why

    def revisit(self, member: Member) -> cython.bint:
        """Draws the consequences of its new root."""
        root = self.roots[member]
        literal = self.entries[member].literal
        if root <= FALSE_MEMBER and literal != NO_LITERAL and is_open(self.trail, literal):
            self.imply(literal ^ (root == FALSE_MEMBER), cause_of(member, root, root, root, NO_LITERAL))
        for link in self.links[member]:
            if link.other == NO_MEMBER:
                if is_true(self.trail, link.literal) and not self.file_distinguished(member, link.literal):
                    return False
            elif is_open(self.trail, link.literal):
                self.judge(member, link)
            elif is_false(self.trail, link.literal) and reason_of(self.trail, link.literal) != BY_THEORY:
                if not self.separate(member, link.other, negate(link.literal)):
                    return False
        for application in self.uses[member]:
            self.file_application(application)
        return True

    def file_application(self, member: Member) -> None:
        """Or retires it, if a congruent one is on file."""
        entry = cython.address(self.entries[member])
        if entry.is_retired:
            return
        hash = mix(0, entry.function)
        for position in range(entry.arity):
            hash = mix(hash, self.roots[argument_of(self, member, position)])
        candidate = first_candidate(self.table, hash)
        while candidate != NOT_FILED:
            other = self.filings[candidate].left
            if (
                self.entries[other].function == entry.function
                and other != member
                and not self.entries[other].is_retired
            ):
                for position in range(entry.arity):
                    if (
                        self.roots[argument_of(self, member, position)]
                        != self.roots[argument_of(self, other, position)]
                    ):
                        break
                else:
                    entry.is_retired = True
                    self.retired.push_back(member)
                    self.pending.push_back(Merge(member, other, BY_CONGRUENCE, 0, 0))
                    return
            candidate = next_candidate(self.table, candidate)
        self.file(hash, Filing(member, NO_MEMBER, NO_LITERAL))

    def file_distinguished(self, member: Member, literal: Literal) -> cython.bint:
        hash = mix(mix(1, literal), self.roots[member])
        candidate = first_candidate(self.table, hash)
        while candidate != NOT_FILED:
            other = self.filings[candidate].left
            if (
                self.filings[candidate].literal == literal
                and other != member
                and self.roots[other] == self.roots[member]
            ):
                return self.fail(cause_of(member, other, other, other, literal))
            candidate = next_candidate(self.table, candidate)
        self.file(hash, Filing(member, NO_MEMBER, literal))
        return True

    def separate(self, left: Member, right: Member, literal: Literal) -> cython.bint:
        """Files the true literal that two members differ, and refutes the equations between their classes."""
        small, large = self.roots[left], self.roots[right]
        if small == large:
            return self.fail(cause_of(left, right, right, right, literal))
        if clash(self.entries.data(), small, large) or self.find_inequation(small, large) != NOT_FILED:
            return True
        self.file(hash_of_pair(small, large), Filing(left, right, literal))
        if self.entries[small].weight > self.entries[large].weight:
            left, right, small, large = right, left, large, small
        self.work += self.entries[small].weight
        member = small
        while True:
            for link in self.links[member]:
                if (
                    link.other != NO_MEMBER
                    and self.roots[link.other] == large
                    and is_open(self.trail, link.literal)
                ):
                    self.imply(negate(link.literal), cause_of(member, left, link.other, right, literal))
            member = self.entries[member].next
            if member == small:
                return True

    def judge(self, member: Member, link: Link) -> None:
        """Assigns an open equation, if its classes are one or are known to differ."""
        near, far = self.roots[member], self.roots[link.other]
        if near == far:
            self.imply(link.literal, cause_of(member, link.other, far, far, NO_LITERAL))
        elif clash(self.entries.data(), near, far):
            self.imply(negate(link.literal), cause_of(member, near, link.other, far, NO_LITERAL))
        elif (found := self.find_inequation(near, far)) != NOT_FILED:
            left, right = self.filings[found].left, self.filings[found].right
            if self.roots[left] != near:
                left, right = right, left
            self.imply(
                negate(link.literal), cause_of(member, left, link.other, right, self.filings[found].literal)
            )

    def find_inequation(self, left: Member, right: Member) -> cython.int:
        """Between two roots."""
        candidate = first_candidate(self.table, hash_of_pair(left, right))
        while candidate != NOT_FILED:
            filing = self.filings[candidate]
            if filing.right != NO_MEMBER:
                near, far = self.roots[filing.left], self.roots[filing.right]
                if (near == left and far == right) or (near == right and far == left):
                    break
            candidate = next_candidate(self.table, candidate)
        return candidate

    def file(self, hash: Hash, filing: Filing) -> None:
        self.table.add(hash)
        self.filings.push_back(filing)

    def imply(self, literal: Literal, cause: Cause) -> None:
        cause.asserted = self.asserted.size()
        self.causes[variable_of(literal)] = cause
        self.implied += 1
        assign(self.trail, literal, BY_THEORY)

    def fail(self, cause: Cause) -> cython.bint:
        cause.asserted = self.asserted.size()
        self.conflict = cause
        return False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def clash(entries: cython.pointer[Entry], first: Member, second: Member) -> cython.bint:
    """Whether two different roots can never be equal."""
    return (
        entries[first].is_rigid
        and entries[second].is_rigid
        and (entries[first].function == NO_FUNCTION or entries[first].function != entries[second].function)
    )


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def hash_of_pair(first: Member, second: Member) -> Hash:
    return mix(mix(2, min(first, second)), max(first, second))
