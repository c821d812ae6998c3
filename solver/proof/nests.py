"""Why an equation of a nest of selections means what preprocess/lifting.py has made of it.

Nests have hundreds of leaves, and each meets many equations. So all lemmas say that the nest equals some term
within it, and serve every equation, which then needs little more than unit propagation.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    Graph,
    Ref,
    Shape,
    complement,
    leaf_at,
    leaf_count,
    node_of,
    number,
    offset_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import EntryId, Journal, Note, citation_count, citation_of
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import equation
from cython.cimports.farkas.solver.proof.ladder import Ladder
from cython.cimports.farkas.solver.proof.names import Names
from cython.cimports.farkas.solver.proof.premises import Owed, Premises
from cython.cimports.farkas.solver.proof.prover.board import Board, say, truth_of
from cython.cimports.farkas.solver.proof.prover.connectives import state_transitivity
from cython.cimports.farkas.solver.proof.steps import NO_STEP, StepId, TermLiteral, affirmed, term_of
from cython.cimports.farkas.solver.support.containers import reverse, vector
from cython.cimports.farkas.solver.terms.store import TermId, argument, constant_value

THEN = cython.declare(cython.int, 1)
OTHERWISE = cython.declare(cython.int, 2)
EITHER = cython.declare(cython.int, 0)


@cython.final
@cython.cclass
class Nest:
    selections: vector[Ref]  # each before its branches
    leaves: vector[Ref]  # each once
    ladder: Ladder  # of the constant ones
    domain: StepId


@cython.final
@cython.cclass
class Nests:
    premises: Premises
    board: Board
    graph: Graph
    journal: Journal
    names: Names
    is_private: vector[cython.bint]  # by node
    stamps: vector[cython.long]  # likewise: the goal for which it may satisfy the equation
    roots: vector[Ref]  # likewise: the nest that it last had a turn in
    turns: vector[StepId]  # three for each node
    nests: dict[int, Nest]
    tests: dict[int, Ladder]  # by the first selection of a chain
    claims: dict[int, dict[int, list[int]]]  # by SWITCH, then by leaf

    def __init__(self, premises: Premises) -> None:
        self.premises, self.board, self.names = premises, premises.board, premises.names
        self.graph, self.journal = premises.graph, premises.journal
        self.nests, self.tests, self.claims = {}, {}, {}
        self.stamps.assign(self.graph.nodes.size(), 0)
        self.roots.assign(self.graph.nodes.size(), NO_REF)
        self.turns.resize(3 * self.graph.nodes.size())
        self.is_private.assign(self.graph.nodes.size(), False)
        for entry in range(self.journal.entries.size()):
            if self.journal.entries[entry].note == Note.PRIVATE:
                for position in range(citation_count(self.journal, entry)):
                    self.is_private[node_of(~citation_of(self.journal, entry, position))] = True

    def justify(self, kind: Owed, subject: cython.int, first: cython.int, second: cython.int) -> None:
        if kind == Owed.TURN:
            self.justify_turn(subject, first, second)
        elif kind == Owed.EXCLUSION:
            self.justify_exclusion(subject, first)
        elif kind == Owed.ARM_SIDE:
            self.justify_arm(subject, first, second)
        else:
            for selection in self.nest(subject).selections:
                self.state_turn(subject, selection, EITHER)

    @cython.cfunc
    def nest(self, root: Ref) -> Nest:
        if root in self.nests:
            return self.nests[root]
        nest: Nest = Nest()
        nest.ladder, pending, leaves = Ladder(self.premises), [root], {}
        while pending:
            term: Ref = pending.pop()
            if term == root or self.is_private[node_of(term)]:
                nest.selections.push_back(term)
                pending += (operand(self.graph, term, OTHERWISE), operand(self.graph, term, THEN))
            else:
                leaves[term] = None
        for term in leaves:
            nest.leaves.push_back(term)
            if leaf_count(self.graph, term) == 0:
                nest.ladder.add(offset_of(self.graph, term), self.equals(root, term))
        nest.ladder.finish(root)
        for term in nest.leaves:
            say(self.board, self.equals(root, term))
        nest.domain = self.premises.debt_for(Owed.DOMAIN, root, 0, 0)
        self.nests[root] = nest
        return nest

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def equals(self, root: Ref, term: Ref) -> TermLiteral:
        return affirmed(equation(self.names.terms, self.names.term(root), self.names.term(term)))

    # ---- One selection

    @cython.cfunc
    @cython.exceptval(-1, check=False)
    def state_turn(self, root: Ref, selection: Ref, branch: cython.int) -> cython.int:
        if selection == root:
            return self.premises.add_cases(root)
        steps = self.turns.data() + 3 * node_of(selection)
        if self.roots[node_of(selection)] != root:
            self.roots[node_of(selection)] = root
            steps[EITHER] = steps[THEN] = steps[OTHERWISE] = NO_STEP
        if steps[branch] == NO_STEP:
            steps[branch] = self.turn(root, selection, branch)
        self.board.add(steps[branch])
        return 0

    @cython.cfunc
    @cython.exceptval(-2, check=False)
    def turn(self, root: Ref, selection: Ref, branch: cython.int) -> StepId:
        say(self.board, self.equals(root, selection) ^ 1)
        if branch == EITHER:
            say(self.board, self.equals(root, operand(self.graph, selection, THEN)))
        else:
            say(self.board, self.names.literal(operand(self.graph, selection, 0)) ^ (branch == THEN))
        say(self.board, self.equals(root, operand(self.graph, selection, branch or OTHERWISE)))
        return self.premises.debt_for(Owed.TURN, root, selection, branch)

    @cython.cfunc
    def justify_turn(self, root: Ref, selection: Ref, branch: cython.int) -> None:
        self.premises.add_cases(selection)
        for side in range(branch or THEN, (branch or OTHERWISE) + 1):
            value = operand(self.graph, selection, side)
            first, second = self.equals(root, selection), self.equals(selection, value)
            state_transitivity(self.board, term_of(first), term_of(second), term_of(self.equals(root, value)))

    # ---- A constant that no leaf has

    @cython.cfunc
    def justify_exclusion(self, root: Ref, is_hit: TermId) -> None:
        nest, constant = self.nest(root), argument(self.names.terms, is_hit, 1)
        nest.ladder.state(constant_value(self.names.terms, constant), affirmed(is_hit))
        for leaf in nest.leaves:
            if shape_of(self.graph, leaf) == Shape.SELECTION:
                is_taken = term_of(self.equals(root, leaf))
                state_transitivity(self.board, is_hit, is_taken, self.premises.add_exclusion(leaf, constant))
        self.board.add(nest.domain)

    # ---- A guard leads to its leaf

    def justify_switched(self, claim: EntryId) -> None:
        graph, entry = self.graph, self.journal.entries[claim]
        last: Ref = ~citation_of(self.journal, claim, 0)
        selection: Ref = entry.source
        if citation_count(self.journal, claim) > 1:
            self.premises.add_claim(citation_of(self.journal, claim, 1))
            selection = self.journal.entries[citation_of(self.journal, claim, 1)].image
        self.premises.unfold(entry.detail)
        is_default: cython.bint = entry.image != operand(graph, last, THEN)
        if selection != last and not is_default:
            test = operand(graph, last, 0)
            self.ladder_of_tests(selection).state(number(graph, test, 0), self.names.literal(test))
        while selection != last:
            self.state_turn(entry.source, selection, OTHERWISE)
            selection = operand(graph, selection, OTHERWISE)
        self.state_turn(entry.source, last, OTHERWISE if is_default else THEN)

    @cython.cfunc
    def ladder_of_tests(self, first: Ref) -> Ladder:
        if first not in self.tests:
            graph, selection, tests = self.graph, first, {}
            form = operand(graph, operand(graph, first, 0), 0)
            while selection == first or self.is_private[node_of(selection)]:
                test = operand(graph, selection, 0)
                if shape_of(graph, test) != Shape.EQUALS or operand(graph, test, 0) != form:
                    break
                tests[test] = None
                selection = operand(graph, selection, OTHERWISE)
            ladder: Ladder = Ladder(self.premises)
            for test in tests:
                ladder.add(number(graph, test, 0), self.names.literal(test))
            ladder.finish(form)
            self.tests[first] = ladder
        return self.tests[first]

    # ---- An equation

    def state_lifted(self, lifted: EntryId) -> None:
        """As much as the goal needs: that the equation implies some arm, or that each arm implies it."""
        journal, atom = self.journal, self.names.literal(self.journal.entries[lifted].source)
        truth = truth_of(self.board, atom)
        for position in range(1, citation_count(journal, lifted)):
            arm = citation_of(journal, lifted, position)
            for direction in range(truth < 0, 2 if truth <= 0 else 1):
                self.state_arm(lifted, arm, direction)
        if truth >= 0:
            self.state_paths(lifted)

    @cython.cfunc
    def state_arm(self, lifted: EntryId, arm: EntryId, is_converse: cython.bint) -> None:
        names, entry, atom = self.names, self.journal.entries[arm], self.journal.entries[lifted].source
        say(self.board, names.literal(atom) ^ (not is_converse))
        say(self.board, names.literal(entry.image) ^ is_converse)
        if not is_converse:
            say(self.board, names.literal(complement(entry.detail)))
            say(self.board, self.equals(self.root_of(lifted), entry.source) ^ 1)
        self.premises.owe(Owed.ARM_SIDE, lifted, arm, is_converse)

    @cython.cfunc
    def justify_arm(self, lifted: EntryId, arm: EntryId, is_converse: cython.bint) -> None:
        entry = self.journal.entries[arm]
        self.premises.cite_all(arm)
        self.premises.unfold(entry.image)
        if is_converse:
            self.premises.unfold(entry.detail)
            for claim in self.claims_for(lifted, entry.source):
                self.premises.add_claim(claim)
                self.board.suggestions.push_back(self.names.literal(self.journal.entries[claim].detail))

    @cython.cfunc
    def state_paths(self, lifted: EntryId) -> None:
        """From the leaves up, most of the nest is ruled out. The rest is a search from the top down."""
        graph, journal, premises, root = self.graph, self.journal, self.premises, self.root_of(lifted)
        nest, atom = self.nest(root), journal.entries[lifted].source
        if operand(graph, atom, 0) == root:
            nest.ladder.state(number(graph, atom, 0), self.names.literal(atom))
        for leaf in nest.leaves:
            is_number: cython.bint = operand(graph, atom, 0) == root and leaf_count(graph, leaf) == 0
            if not is_number or Q.equal(offset_of(graph, leaf), number(graph, atom, 0)):
                self.stamps[node_of(leaf)] = premises.goals
        for position in range(1, citation_count(journal, lifted)):
            arm = journal.entries[citation_of(journal, lifted, position)]
            premises.unfold(arm.detail)
            for claim in self.claims_for(lifted, arm.source):
                self.unfold_guards(claim)
        splits = self.board.suggestions.size()
        for position in range(nest.selections.size() - 1, -1, -1):
            selection = nest.selections[position]
            if self.is_live(operand(graph, selection, THEN)):
                self.board.suggestions.push_back(self.names.literal(operand(graph, selection, 0)))
            elif not self.is_live(operand(graph, selection, OTHERWISE)):
                self.state_turn(root, selection, EITHER)
                continue
            self.stamps[node_of(selection)] = premises.goals
            self.state_turn(root, selection, THEN)
            self.state_turn(root, selection, OTHERWISE)
        reverse(self.board.suggestions.begin() + splits, self.board.suggestions.end())

    @cython.cfunc
    def unfold_guards(self, claim: EntryId) -> None:
        self.premises.unfold(self.journal.entries[claim].detail)
        while citation_count(self.journal, claim) > 1:
            claim = citation_of(self.journal, claim, 1)
            self.premises.unfold(self.journal.entries[claim].detail)

    @cython.cfunc
    @cython.exceptval(check=False)
    def is_live(self, term: Ref) -> cython.bint:
        return self.stamps[node_of(term)] == self.premises.goals

    @cython.cfunc
    @cython.exceptval(check=False)
    def root_of(self, lifted: EntryId) -> Ref:
        return leaf_at(self.graph, operand(self.graph, self.journal.entries[lifted].source, 0), 0)

    @cython.cfunc
    def claims_for(self, lifted: EntryId, leaf: Ref) -> list[int]:
        switch = citation_of(self.journal, lifted, 0)
        if switch not in self.claims:
            claims = self.claims[switch] = {}
            for position in range(citation_count(self.journal, switch)):
                claim = citation_of(self.journal, switch, position)
                claims.setdefault(self.journal.entries[claim].image, []).append(claim)
        return self.claims[switch][leaf]
