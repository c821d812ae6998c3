"""Puts what the journal cites on the prover's board. A premise is a debt until a proof turns out to use it.

A goal that resists gets the definitions of the nodes below those that it has met, a layer at a time. So an
entry need not cite what a builder looked at in folding its operands.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    TRUE_REF,
    Ref,
    Shape,
    arity_of,
    complement,
    has_range,
    is_atom,
    is_formula,
    label_of,
    leaf_at,
    leaf_count,
    node_of,
    number,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import (
    NO_ENTRY,
    Citation,
    Entry,
    EntryId,
    Note,
    citation_count,
    citation_of,
)
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.proof.builder import equation
from cython.cimports.farkas.solver.proof.names import Names
from cython.cimports.farkas.solver.proof.premises import Debt, Owed, Topic
from cython.cimports.farkas.solver.proof.prover.board import is_won, say, truth_of
from cython.cimports.farkas.solver.proof.prover.connectives import state_clause, state_congruence
from cython.cimports.farkas.solver.proof.prover.prover import Prover
from cython.cimports.farkas.solver.proof.steps import (
    NO_STEP,
    PENDING,
    StepId,
    Steps,
    TermLiteral,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.terms.signature import REAL_PRODUCT
from cython.cimports.farkas.solver.terms.store import TermId, argument

from farkas.solver.proof.errors import ProofFailure
from farkas.solver.support.loading import load

MOST_LAYERS = cython.declare(cython.int, 12)
BRANCHES_PER_LAYER = cython.declare(cython.int, 8)
LAST_BRANCHES = cython.declare(cython.int, 400)


class Premises:
    def __init__(self, names: Names, batch: Batch, steps: Steps) -> None:
        self.terms, self.graph, self.journal, self.names = names.terms, names.graph, names.journal, names
        self.batch, self.promise_numbers, self.promises = batch, {}, []
        self.prover = Prover(self.terms, steps, batch.budget)
        self.board = self.prover.board
        self.index = HashIndex()
        self.stamps.assign(self.graph.nodes.size(), 0)

    def begin(self) -> None:
        """A new goal."""
        self.prover.clear()
        self.frontier.clear()
        self.goals += 1

    def finish(self) -> StepId:
        """A proof of the goal or of a part of it, or NO_STEP for a tautology or when the budget ran out."""
        for layer in range(MOST_LAYERS):
            if self.prover.prove(BRANCHES_PER_LAYER * layer):
                return self.prover.proof
            if not self.deepen():
                break
        if self.prover.prove(LAST_BRANCHES):
            return self.prover.proof
        if exhausted(self.prover.budget):
            return NO_STEP

        raise ProofFailure("a step does not follow from what was recorded")

    def deepen(self) -> cython.bint:
        """False if there is nothing left to unfold."""
        clauses = self.board.clauses.size()
        while not self.frontier.empty() and self.board.clauses.size() == clauses and not is_won(self.board):
            self.reached.swap(self.frontier)
            self.frontier.clear()
            while not self.reached.empty():
                ref = self.reached.back()
                self.reached.pop_back()
                passed = self.frontier.size()
                self.unfold(ref)
                if is_atom(self.graph, ref) or shape_of(self.graph, ref) in (Shape.SUM, Shape.ALIAS):
                    while self.frontier.size() > passed:  # the prover sees through these anyway
                        self.reached.push_back(self.frontier.back())
                        self.frontier.pop_back()
        return self.board.clauses.size() > clauses

    def owe(self, kind: Owed, subject: cython.int, first: cython.int, second: cython.int) -> StepId:
        """Adds what was said to the board, to be proved later. NO_STEP if it is of no use."""
        if not self.board.is_news():
            return NO_STEP
        step = self.debt_for(kind, subject, first, second)
        self.board.add(step)
        return step

    def debt_for(self, kind: Owed, subject: cython.int, first: cython.int, second: cython.int) -> StepId:
        """A step for what was said."""
        hash = mix(mix(mix(kind, subject), first), second)
        known = first_candidate(self.index, hash)
        while known >= 0:
            debt = self.debts[known]
            if (
                debt.kind == kind
                and debt.subject == subject
                and debt.first == first
                and debt.second == second
            ):
                break
            known = next_candidate(self.index, known)
        else:
            known = self.index.add(hash)
            step = self.board.steps.axiom(PENDING, known, cython.address(self.board.claims))
            self.debts.push_back(Debt(kind, subject, first, second, step))
        self.board.claims.clear()
        return self.debts[known].step

    def truism(self, premise: TermLiteral, conclusion: TermLiteral) -> StepId:
        say(self.board, premise ^ 1)
        say(self.board, conclusion)
        return self.debt_for(Owed.TRUISM, premise, conclusion, 0)

    def promise(self, call: object) -> StepId:
        """As `owe`, with a function that will justify it, and that one's arguments."""
        number = self.promise_numbers.setdefault(call, len(self.promises))
        if number == len(self.promises):
            self.promises.append(call)
        return self.owe(Owed.PROMISE, number, 0, 0)

    # ---- Entries

    def cite(self, citation: Citation) -> cython.int:
        if citation == NO_ENTRY or is_won(self.board):
            return 0
        if citation < 0:
            return self.unfold(~citation)
        entry = self.journal.entries[citation]
        if entry.note == Note.REBUILT and shape_of(self.graph, entry.source) == Shape.SUM:
            self.cite_all(citation)  # its leaves' links say as much, in fewer steps
        elif entry.note <= Note.CHAINED:
            self.add_link(citation)
        elif entry.note <= Note.BOUNDED:
            self.add_claim(citation)
        elif entry.note == Note.EXCLUDED:
            self.add_exclusion(entry.image, argument(self.terms, term_of(self.names.source(citation)), 1))
        elif entry.note == Note.SPLIT:
            self.board.suggestions.push_back(self.names.source(citation))
        elif entry.note == Note.LIFTED:
            self.specialist(Topic.NESTS).state_lifted(citation)
        elif entry.note == Note.GROUP:
            self.cite_all(citation)
        else:
            self.add_axiom(entry)
        return 0

    def cite_all(self, entry: EntryId) -> cython.int:
        """A group that starts with a group extends it, and that chain may be long."""
        journal, outer = self.journal, self.groups.size()
        self.groups.push_back(entry)
        while citation_count(journal, entry) and (entry := citation_of(journal, entry, 0)) >= 0:
            if journal.entries[entry].note != Note.GROUP:
                break
            self.groups.push_back(entry)
        first: cython.int = 0
        while self.groups.size() > outer:
            entry = self.groups.back()
            self.groups.pop_back()
            for position in range(first, citation_count(journal, entry)):
                self.cite(citation_of(journal, entry, position))
            first = 1
        return 0

    def add_link(self, link: EntryId) -> cython.int:
        if is_won(self.board):
            return 0
        image = self.journal.entries[link].image
        start, end = self.names.source(link), self.names.literal(image)
        self.frontier.push_back(image)
        if start != end and not is_formula(self.graph, image):
            say(self.board, affirmed(equation(self.terms, term_of(start), term_of(end))))
            self.owe(Owed.LINK, link, 0, 0)
        elif start != end:
            for direction in range(2):
                say(self.board, start ^ direction ^ 1)
                say(self.board, end ^ direction)
                self.owe(Owed.LINK, link, direction, 0)
        return 0

    def add_claim(self, claim: EntryId) -> cython.int:
        entry = self.journal.entries[claim]
        if entry.note == Note.CONJUNCT and citation_of(self.journal, claim, 0) < 0:
            return self.add_conjunct(entry.detail, entry.source)
        if entry.note == Note.BOUNDED:
            say(self.board, self.names.source(claim))
        else:
            conclusion = self.names.literal(entry.image)
            if entry.note in (Note.CASE, Note.SWITCHED):
                conclusion = affirmed(
                    equation(self.terms, self.names.term(entry.source), term_of(conclusion))
                )
            if entry.detail != TRUE_REF:
                say(self.board, self.names.literal(complement(entry.detail)))
            say(self.board, conclusion)
            self.frontier.push_back(entry.image)
        self.owe(Owed.CLAIM, claim, 0, 0)
        return 0

    def add_axiom(self, entry: Entry) -> cython.int:
        names = self.names
        if entry.note == Note.RANGES:
            self.add_ranges(entry.image)
        elif entry.note == Note.COUNTED:
            self.specialist(Topic.DIAGRAMS).state(entry.image)
        elif entry.note == Note.CONGRUENT:
            state_congruence(self.board, names.term(entry.source), names.term(entry.image))
        elif entry.note == Note.SIGNS:
            self.products().state_signs(names.term(entry.source), names.term(entry.image))
        elif entry.note == Note.DIVISION:
            self.products().state_division(names.term(entry.image))
        elif entry.note == Note.EXTENSIONAL:
            arrays = [names.term(operand(self.graph, entry.source, side)) for side in range(2)]
            self.prover.theories().state_extensionality(*arrays, names.term(entry.image))
            for array in arrays:
                self.prover.theories().state_read(array, names.term(entry.image))
        return 0

    def specialist(self, topic: Topic) -> object:
        """A module for the steps of one pass, loaded on demand."""
        raise NotImplementedError

    def products(self) -> object:
        if self.multiplication is None:
            self.multiplication = load("farkas.solver.proof.prover.products", "Products")(self.board)
        return self.multiplication

    # ---- Nodes

    def pass_over(self, ref: Ref) -> cython.bint:
        """Takes the node for unfolded. False if it was."""
        if self.stamps[node_of(ref)] == self.goals:
            return False
        self.stamps[node_of(ref)] = self.goals
        for position in range(arity_of(self.graph, ref)):
            self.frontier.push_back(operand(self.graph, ref, position))
        return True

    def unfold(self, ref: Ref) -> cython.int:
        """Adds the node's definition: what its name has to do with those of its operands."""
        if is_won(self.board) or not self.pass_over(ref):
            return 0
        graph, names, shape, ref = self.graph, self.names, shape_of(self.graph, ref), plain(ref)
        if shape == Shape.APPLICATION and label_of(graph, ref) <= REAL_PRODUCT:
            self.products().state_expansion(names.term(ref))
        elif shape in (Shape.PARITY, Shape.CHOICE, Shape.PICK, Shape.SELECTION):
            self.add_cases(ref)
            if shape == Shape.SELECTION:
                self.add_ranges(ref)
        elif shape in (Shape.CONJUNCTION, Shape.FLOOR, Shape.DISTINCT, Shape.DIFFERENT):
            name = names.literal(ref)
            if not names.is_inherited[node_of(ref)]:
                self.prover.meanings.open(term_of(name))
            elif shape == Shape.CONJUNCTION:
                if truth_of(self.board, name) <= 0:
                    say(self.board, name)
                    for position in range(arity_of(graph, ref)):
                        say(self.board, names.literal(complement(operand(graph, ref, position))))
                    self.owe(Owed.DEFINITION, ref, -1, 0)
                for position in range(arity_of(graph, ref) if truth_of(self.board, name) >= 0 else 0):
                    self.add_conjunct(ref, position)
        return 0

    def add_conjunct(self, conjunction: Ref, position: cython.int) -> cython.int:
        name = self.names.literal(conjunction)
        if self.names.is_inherited[node_of(conjunction)]:
            say(self.board, name ^ 1)
            say(self.board, self.names.literal(operand(self.graph, conjunction, position)))
            self.owe(Owed.DEFINITION, conjunction, position, 0)
        else:
            state_clause(self.board, name, position)
        return 0

    def add_cases(self, choice: Ref) -> cython.int:
        """A parity is a choice too, between the opposite of its second operand and that."""
        graph, names, name = self.graph, self.names, self.names.literal(choice)
        if not names.is_inherited[node_of(choice)]:
            self.prover.meanings.open(term_of(name))
            return 0
        for branch in range(1, 3):
            unless = names.literal(operand(graph, choice, 0)) ^ (branch == 1)
            if truth_of(self.board, unless) > 0:
                continue
            is_parity: cython.bint = shape_of(graph, choice) == Shape.PARITY
            value = names.literal(operand(graph, choice, 1 if is_parity else branch)) ^ (
                is_parity and branch == 1
            )
            for direction in range(2 if is_formula(graph, choice) else 1):
                say(self.board, unless)
                if is_formula(graph, choice):
                    say(self.board, name ^ direction ^ 1)
                    say(self.board, value ^ direction)
                else:
                    say(self.board, affirmed(equation(self.terms, term_of(name), term_of(value))))
                self.owe(Owed.DEFINITION, choice, branch, direction)
        return 0

    def add_ranges(self, term: Ref) -> cython.int:
        for position in range(leaf_count(self.graph, term)):
            leaf = leaf_at(self.graph, term, position)
            for side in range(2 if has_range(self.graph, leaf) else 0):
                shape: Shape = Shape.AT_MOST if side else Shape.BELOW
                bound = self.names.speller.compare(
                    self.names.term(leaf), shape, number(self.graph, leaf, side)
                )
                say(self.board, affirmed(bound) ^ (1 - side))
                self.owe(Owed.RANGE, leaf, side, 0)
        return 0

    def add_exclusion(self, selection: Ref, constant: TermId) -> TermId:
        """Returns the equation that is false."""
        is_hit = equation(self.terms, self.names.term(selection), constant)
        say(self.board, denied(is_hit))
        self.owe(Owed.EXCLUSION, selection, is_hit, 0)
        return is_hit

    def add_difference(self, distinct: Ref, first: Ref, second: Ref) -> cython.int:
        are_equal = equation(self.terms, self.names.term(first), self.names.term(second))
        say(self.board, self.names.literal(complement(distinct)))
        say(self.board, denied(are_equal))
        self.owe(Owed.DIFFERENCE, distinct, first, second)
        return 0
