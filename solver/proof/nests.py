"""Why an equation of a nest of selections means what preprocess/lifting.py has made of it.

Nests have hundreds of leaves, and each meets many equations. So it is proved once that a nest equals one of
its leaves, and once for each block of constants that it equals one of those if it is within their bounds. An
equation then needs only unit propagation in one block.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    leaf_at,
    leaf_count,
    node_of,
    number,
    offset_of,
    operand,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, citation_count, citation_of
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.builder import relation
from cython.cimports.farkas.solver.proof.ladder import Ladder
from cython.cimports.farkas.solver.proof.premises import Owed, Premises
from cython.cimports.farkas.solver.proof.prover.board import say, truth_of
from cython.cimports.farkas.solver.proof.prover.connectives import (
    open_connective,
    state_clause,
    state_transitivity,
)
from cython.cimports.farkas.solver.proof.steps import TermLiteral, affirmed, denied, term_of
from cython.cimports.farkas.solver.proof.turns import EITHER, OTHERWISE, THEN, Turns
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import TRUE_TERM, Kind, TermId, argument, constant_value

BLOCK = cython.declare(cython.int, 16)
WHOLE = cython.declare(cython.int, -1)  # in the place of a block's number


@cython.final
@cython.cclass
class Nest:
    root: Ref
    selections: vector[Ref]  # each before its branches
    ladder: Ladder  # of the leaves that are constants
    others: vector[Ref]  # the rest of them


@cython.final
@cython.cclass
class Nests(Turns):
    """A leaf's witness says that the nest equals it. Given a SWITCH, it also says that its guard holds."""

    nests: dict[int, Nest]
    guards: dict[int, dict[int, int]]  # by SWITCH, then by leaf

    def __init__(self, premises: Premises) -> None:
        super().__init__(premises)
        self.nests, self.guards = {}, {}

    def justify(self, kind: Owed, subject: cython.int, first: cython.int, second: cython.int) -> None:
        if kind == Owed.TURN:
            self.justify_turn(subject, first, second)
        elif kind == Owed.RISE:
            self.justify_rise(subject, first, second)
        elif kind == Owed.EXCLUSION:
            self.justify_exclusion(self.nest(subject), first)
        elif kind == Owed.ARM_SIDE:
            self.justify_arm(subject, first, second)
        elif second == WHOLE:
            self.justify_cover(self.nest(subject), first)
        else:
            self.justify_block(self.nest(subject), first, second)

    @cython.cfunc
    def nest(self, root: Ref) -> Nest:
        if root in self.nests:
            return self.nests[root]
        nest: Nest = Nest()
        nest.root, nest.ladder, pending, leaves = root, Ladder(self.premises), [root], {}
        while pending:
            term: Ref = pending.pop()
            if term == root or self.is_private[node_of(term)]:
                nest.selections.push_back(term)
                pending += (operand(self.graph, term, OTHERWISE), operand(self.graph, term, THEN))
            else:
                leaves[term] = None
        for term in leaves:
            if leaf_count(self.graph, term) == 0:
                nest.ladder.add(offset_of(self.graph, term), term, self.equals(root, term))
            else:
                nest.others.push_back(term)
        nest.ladder.finish(root)
        self.nests[root] = nest
        return nest

    @cython.cfunc
    def guards_of(self, switch: EntryId) -> dict[int, int]:
        if switch not in self.guards:
            guards = [
                citation_of(self.journal, switch, at) for at in range(citation_count(self.journal, switch))
            ]
            self.guards[switch] = {self.journal.entries[guard].source: guard for guard in guards}
        return self.guards[switch]

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def witness(self, root: Ref, switch: EntryId, leaf: Ref) -> TermLiteral:
        if switch == NO_ENTRY:
            return self.equals(root, leaf)
        if (guard := self.guards_of(switch).get(leaf)) is None:
            return denied(TRUE_TERM)  # it is behind a repeated test
        condition = self.names.term(self.journal.entries[guard].image)
        return affirmed(relation(self.names.terms, Kind.AND, condition, term_of(self.equals(root, leaf))))

    # ---- Some witness holds

    @cython.cfunc
    def state_cover(self, nest: Nest, switch: EntryId, block: cython.int) -> None:
        rungs = cython.address(nest.ladder.rungs)
        first, end = span_of(block, rungs.size())
        if first > 0:
            say(self.board, rungs[0][first - 1].bound)
        if end < rungs.size():
            say(self.board, rungs[0][end - 1].bound ^ 1)
        for position in range(first, end):
            say(self.board, self.witness(nest.root, switch, rungs[0][position].leaf))
        for leaf in nest.others:
            say(self.board, self.witness(nest.root, switch, leaf))
        self.premises.owe(Owed.COVER, nest.root, switch, block)

    @cython.cfunc
    def justify_cover(self, nest: Nest, switch: EntryId) -> None:
        """From the leaves up, or with guards by a search from the top down."""
        if switch == NO_ENTRY:
            for selection in nest.selections:
                self.state_turn(nest.root, selection, EITHER)
            return
        paths: set[tuple[int, ...]] = set()
        for leaf, guard in self.guards_of(switch).items():
            state_clause(self.board, self.witness(nest.root, switch, leaf) ^ 1, 0)
            self.premises.unfold(self.journal.entries[guard].image)
            for position in range(citation_count(self.journal, guard)):
                path = self.path_to(citation_of(self.journal, guard, position))
                paths.update([path[: depth + 1] for depth in range(len(path))])
        self.board.splits_first = True
        for path in sorted(paths):
            self.premises.unfold(self.journal.entries[path[-1]].detail)
            self.board.suggestions.push_back(self.names.literal(self.journal.entries[path[-1]].detail))
        for selection in nest.selections:
            self.state_turn(nest.root, selection, THEN)
            self.state_turn(nest.root, selection, OTHERWISE)

    @cython.cfunc
    def path_to(self, claim: EntryId) -> tuple[int, ...]:
        """The SWITCHED claims on the way, from the root."""
        path = [claim]
        while citation_count(self.journal, path[-1]) > 1:
            path.append(citation_of(self.journal, path[-1], 1))
        return tuple(path[::-1])

    @cython.cfunc
    def justify_block(self, nest: Nest, switch: EntryId, block: cython.int) -> None:
        count = nest.ladder.rungs.size()
        first, end = span_of(block, count)
        nest.ladder.state_below(0, first)
        nest.ladder.state_above(end, count)
        self.state_witnesses(nest, switch, WHOLE)
        self.state_cover(nest, switch, WHOLE)

    @cython.cfunc
    def state_witnesses(self, nest: Nest, switch: EntryId, block: cython.int) -> None:
        """Each implies its equation."""
        first, end = span_of(block, nest.ladder.rungs.size())
        for position in range(first, first if switch == NO_ENTRY else end):
            rung = nest.ladder.rungs[position]
            self.board.add(self.premises.truism(self.witness(nest.root, switch, rung.leaf), rung.equation))

    @cython.cfunc
    def state_candidates(self, nest: Nest, switch: EntryId, value: Rational, atom: TermLiteral) -> None:
        """If the nest has the value, the witness for that holds, or one for a leaf that is no constant."""
        count = nest.ladder.rungs.size()
        block = WHOLE if count <= BLOCK else min(nest.ladder.place_of(value), count - 1) // BLOCK
        first, end = span_of(block, count)
        nest.ladder.state(value, atom, first, end)
        self.state_witnesses(nest, switch, block)
        self.state_cover(nest, switch, block)

    # ---- Equations

    @cython.cfunc
    def justify_exclusion(self, nest: Nest, is_hit: TermId) -> None:
        constant = argument(self.names.terms, is_hit, 1)
        self.state_candidates(nest, NO_ENTRY, constant_value(self.names.terms, constant), affirmed(is_hit))
        for leaf in nest.others:
            is_taken = term_of(self.equals(nest.root, leaf))
            state_transitivity(self.board, is_hit, is_taken, self.premises.add_exclusion(leaf, constant))

    def state_lifted(self, lifted: EntryId) -> None:
        """As much as the goal needs: that the equation implies some arm, or that each arm implies it."""
        journal, atom, root = self.journal, self.journal.entries[lifted].source, self.root_of(lifted)
        name, switch = self.names.literal(atom), citation_of(journal, lifted, 0)
        truth = truth_of(self.board, name)
        for position in range(1, citation_count(journal, lifted)):
            arm = citation_of(journal, lifted, position)
            for is_converse in range(truth < 0, 2 if truth <= 0 else 1):
                say(self.board, name ^ is_converse ^ 1)
                say(self.board, self.names.literal(journal.entries[arm].image) ^ is_converse)
                if not is_converse:
                    say(self.board, self.witness(root, switch, journal.entries[arm].source) ^ 1)
                self.premises.owe(Owed.ARM_SIDE, lifted, arm, is_converse)
        if truth >= 0 and operand(self.graph, atom, 0) == root:
            self.state_candidates(self.nest(root), switch, number(self.graph, atom, 0), name)
        elif truth >= 0:
            self.state_cover(self.nest(root), switch, WHOLE)

    @cython.cfunc
    def justify_arm(self, lifted: EntryId, arm: EntryId, is_converse: cython.bint) -> None:
        journal, switch, leaf = (
            self.journal,
            citation_of(self.journal, lifted, 0),
            self.journal.entries[arm].source,
        )
        self.premises.cite_all(arm)
        self.premises.unfold(journal.entries[arm].image)
        if not is_converse:
            open_connective(self.board, term_of(self.witness(self.root_of(lifted), switch, leaf)))
            return
        guard: EntryId = self.guards_of(switch)[leaf]
        self.premises.unfold(journal.entries[guard].image)
        self.premises.cite_all(guard)
        for position in range(citation_count(journal, guard)):
            path = journal.entries[citation_of(journal, guard, position)].detail
            self.board.suggestions.push_back(self.names.literal(path))

    @cython.cfunc
    @cython.exceptval(check=False)
    def root_of(self, lifted: EntryId) -> Ref:
        return leaf_at(self.graph, operand(self.graph, self.journal.entries[lifted].source, 0), 0)


@cython.cfunc
@cython.exceptval(check=False)
def span_of(block: cython.int, count: cython.int) -> tuple[cython.int, cython.int]:
    """Of so many rungs."""
    if block == WHOLE:
        return 0, count
    return block * BLOCK, min(block * BLOCK + BLOCK, count)
