"""Paths through a nest of selections. Each lemma says that the root equals some term within it."""

import cython
from cython.cimports.farkas.solver.formula.graph import NO_REF, Ref, Shape, node_of, number, operand, shape_of
from cython.cimports.farkas.solver.formula.journal import EntryId, Note, citation_count, citation_of
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.builder import equation
from cython.cimports.farkas.solver.proof.ladder import Ladder
from cython.cimports.farkas.solver.proof.premises import Owed, Premises
from cython.cimports.farkas.solver.proof.prover.board import say
from cython.cimports.farkas.solver.proof.prover.connectives import state_transitivity
from cython.cimports.farkas.solver.proof.steps import NO_STEP, StepId, TermLiteral, affirmed, term_of
from cython.cimports.farkas.solver.proof.turns import EITHER, OTHERWISE, THEN


class Chain:
    pass


class Turns:
    def __init__(self, premises: Premises) -> None:
        self.premises, self.board, self.names = premises, premises.board, premises.names
        self.graph, self.journal, self.chains = premises.graph, premises.journal, {}
        self.roots.assign(self.graph.nodes.size(), NO_REF)
        self.turns.resize(3 * self.graph.nodes.size())
        self.is_private.assign(self.graph.nodes.size(), False)
        for entry in range(self.journal.entries.size()):
            if self.journal.entries[entry].note == Note.PRIVATE:
                for position in range(citation_count(self.journal, entry)):
                    self.is_private[node_of(~citation_of(self.journal, entry, position))] = True

    def equals(self, root: Ref, term: Ref) -> TermLiteral:
        return affirmed(equation(self.names.terms, self.names.term(root), self.names.term(term)))

    # ---- One selection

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

    def turn(self, root: Ref, selection: Ref, branch: cython.int) -> StepId:
        say(self.board, self.equals(root, selection) ^ 1)
        if branch == EITHER:
            say(self.board, self.equals(root, operand(self.graph, selection, THEN)))
        else:
            say(self.board, self.names.literal(operand(self.graph, selection, 0)) ^ (branch == THEN))
        say(self.board, self.equals(root, operand(self.graph, selection, branch or OTHERWISE)))
        return self.premises.debt_for(Owed.TURN, root, selection, branch)

    def justify_turn(self, root: Ref, selection: Ref, branch: cython.int) -> None:
        self.premises.add_cases(selection)
        for side in range(branch or THEN, (branch or OTHERWISE) + 1):
            value = operand(self.graph, selection, side)
            first, second = self.equals(root, selection), self.equals(selection, value)
            state_transitivity(self.board, term_of(first), term_of(second), term_of(self.equals(root, value)))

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
            chain, test = self.chain(selection), operand(graph, last, 0)
            place: cython.int = chain.places[last]
            if chain.highest[place] == test:
                self.board.add(self.premises.truism(self.names.literal(test), self.below(chain, place) ^ 1))
                self.state_rise(entry.source, chain, place)
                selection = last
            else:
                ladder = self.ladder_of(chain)
                ladder.state(number(graph, test, 0), self.names.literal(test), 0, ladder.rungs.size())
        while selection != last:
            self.state_turn(entry.source, selection, OTHERWISE)
            selection = operand(graph, selection, OTHERWISE)
        self.state_turn(entry.source, last, OTHERWISE if is_default else THEN)

    def chain(self, first: Ref) -> Chain:
        if first in self.chains:
            return self.chains[first]
        graph, selection, highest = self.graph, first, operand(self.graph, first, 0)
        chain: Chain = Chain()
        chain.places = {}
        while selection == first or self.is_private[node_of(selection)]:
            test = operand(graph, selection, 0)
            if shape_of(graph, test) != Shape.EQUALS or operand(graph, test, 0) != operand(graph, highest, 0):
                break
            highest = test if Q.less(number(graph, highest, 0), number(graph, test, 0)) else highest
            chain.places[selection] = chain.selections.size()
            chain.selections.push_back(selection)
            chain.highest.push_back(highest)
            selection = operand(graph, selection, OTHERWISE)
        self.chains[first] = chain
        return chain

    def ladder_of(self, chain: Chain) -> Ladder:
        if chain.ladder is None:
            chain.ladder = Ladder(self.premises)
            for test in {operand(self.graph, selection, 0) for selection in chain.places}:
                chain.ladder.add(number(self.graph, test, 0), test, self.names.literal(test))
            chain.ladder.finish(operand(self.graph, chain.highest[0], 0))
        return chain.ladder

    def below(self, chain: Chain, place: cython.int) -> TermLiteral:
        """The form is at most the greatest constant before that place."""
        test = chain.highest[place - 1]
        form = self.names.term(operand(self.graph, test, 0))
        return affirmed(self.names.speller.compare(form, Shape.AT_MOST, number(self.graph, test, 0)))

    def state_rise(self, root: Ref, chain: Chain, place: cython.int) -> None:
        """A short cut where the constants ascend, as they mostly do."""
        if chain.selections[0] != root:
            say(self.board, self.equals(root, chain.selections[0]) ^ 1)
        say(self.board, self.below(chain, place))
        say(self.board, self.equals(root, chain.selections[place]))
        self.premises.owe(Owed.RISE, root, chain.selections[0], place)

    def justify_rise(self, root: Ref, first: Ref, place: cython.int) -> None:
        chain = self.chain(first)
        before, bound = chain.selections[place - 1], self.below(chain, place)
        self.board.add(self.premises.truism(self.names.literal(operand(self.graph, before, 0)), bound))
        if place > 1:
            self.board.add(self.premises.truism(self.below(chain, place - 1), bound))
            self.state_rise(root, chain, place - 1)
        self.state_turn(root, before, OTHERWISE)
