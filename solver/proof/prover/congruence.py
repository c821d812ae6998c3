"""Congruence closure over the board's equations, made afresh each time, which explains itself in axioms.

It looks only just below the literals first: most lemmas need no more, and their terms may be huge.
"""

import cython
from cython.cimports.farkas.solver.proof.builder import first_operand, kind_of, relation, sort_of
from cython.cimports.farkas.solver.proof.prover.board import Board, say, truth_of
from cython.cimports.farkas.solver.proof.prover.congruence import (
    BY_ARGUMENTS,
    BY_VALUE,
    NO_PLACE,
    Item,
    Request,
    is_application,
)
from cython.cimports.farkas.solver.proof.prover.connectives import open_connective, state_reflexivity
from cython.cimports.farkas.solver.proof.steps import (
    EQ_CONGRUENT,
    EQ_TRANSITIVE,
    TermLiteral,
    affirmed,
    denied,
    term_of,
)
from cython.cimports.farkas.solver.support.containers import reverse, sort
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    Trait,
    argument,
    is_constant,
)

SHALLOW = cython.declare(cython.int, 1)


class Congruence:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.terms = board.terms
        self.signatures = HashIndex()

    def refute(self) -> cython.bint:
        """False if the trail is consistent. Constants that clash are left to arithmetic, if it sees that."""
        has_news: cython.bint = False
        for place in range(self.consistent, self.board.trail.size()):
            has_news |= self.is_relevant(self.board.trail[place])
        self.consistent = self.board.trail.size()
        if not has_news:
            return False
        is_wanted: cython.bint = False
        for literal in self.board.trail:
            if self.is_relevant(literal) and (
                literal & 1 or self.terms.terms[term_of(literal)].traits & Trait.FUNCTIONS
            ):
                is_wanted = True
                break
        if not is_wanted:
            return False
        depth = SHALLOW
        while True:
            self.close(depth)
            if self.find_conflict():
                return True
            if not self.is_cut_off:
                return False
            depth = 4 * depth

    def is_relevant(self, literal: TermLiteral) -> cython.bint:
        return kind_of(self.terms, term_of(literal)) in (Kind.EQUAL, Kind.APPLY)

    def close(self, depth: cython.int) -> None:
        """Makes the classes, of the terms down to that depth."""
        terms = self.terms
        for item in self.items:
            self.places[item.term] = NO_PLACE
        self.items.clear()
        self.applications.clear()
        self.places.resize(terms.terms.size(), NO_PLACE)
        self.is_cut_off, self.clash.left = False, NO_PLACE
        for literal in self.board.trail:
            formula = term_of(literal)
            if kind_of(terms, formula) == Kind.APPLY:
                self.admit(formula, 0)
            elif kind_of(terms, formula) == Kind.EQUAL:
                left, right = (
                    self.admit(argument(terms, formula, 0), 0),
                    self.admit(argument(terms, formula, 1), 0),
                )
                if not literal & 1:
                    self.merge(left, right, formula)
        for term in self.extras:
            self.admit(term, 0)
        place: cython.int = 0
        while place < self.items.size():
            term, below = self.items[place].term, self.items[place].depth + 1
            if sort_of(terms, term) == Sort.BOOL and is_constant(terms, term):
                self.merge(place, self.admit(terms.terms[term].constant, 0), BY_VALUE)
            elif sort_of(terms, term) == Sort.BOOL and (truth := truth_of(self.board, affirmed(term))):
                self.merge(place, self.admit(TRUE_TERM if truth > 0 else FALSE_TERM, 0), BY_VALUE)
            if is_application(terms, term):
                self.is_cut_off |= below > depth
                if below <= depth:
                    self.applications.push_back(term)
                    for position in range(first_operand(terms, term), terms.terms[term].arity):
                        self.admit(argument(terms, term, position), below)
            place += 1
        sort(self.applications.begin(), self.applications.end())
        while self.merge_congruent():
            pass

    def admit(self, term: TermId, depth: cython.int) -> cython.int:
        if self.places[term] == NO_PLACE:
            place = self.places[term] = self.items.size()
            value = place if is_constant(self.terms, term) else NO_PLACE
            self.items.push_back(Item(term, depth, place, value, NO_PLACE, NO_TERM, False))
        return self.places[term]

    def root(self, item: cython.int) -> cython.int:
        items = self.items.data()
        while items[item].leader != item:
            items[item].leader = items[items[item].leader].leader
            item = items[item].leader
        return item

    def merge(self, left: cython.int, right: cython.int, why: TermId) -> cython.bint:
        """False if they were in one class."""
        items, absorbed, kept = self.items.data(), self.root(left), self.root(right)
        if absorbed == kept:
            return False
        items[absorbed].leader = kept
        one, other = items[absorbed].value, items[kept].value
        if other == NO_PLACE:
            items[kept].value = one
        elif one != NO_PLACE and self.terms.order(items[one].term, items[other].term) != 0:
            self.clash.left, self.clash.right = one, other
        while left != NO_PLACE:  # turns the tree round, so that `left` is its top
            parent, reason = items[left].parent, items[left].why
            items[left].parent, items[left].why = right, why
            left, right, why = parent, left, reason
        return True

    def merge_congruent(self) -> cython.bint:
        terms = self.terms
        has_merged: cython.bint = False
        self.signatures.truncate(0)
        self.signed_terms.clear()
        for term in self.applications:
            is_call = first_operand(terms, term)
            hash = mix(kind_of(terms, term), argument(terms, term, 0) if is_call else 0)
            for position in range(is_call, terms.terms[term].arity):
                hash = mix(hash, self.root(self.places[argument(terms, term, position)]))
            entry = first_candidate(self.signatures, hash)
            while entry >= 0 and not self.are_congruent(term, self.signed_terms[entry]):
                entry = next_candidate(self.signatures, entry)
            if entry >= 0:
                has_merged |= self.merge(
                    self.places[term], self.places[self.signed_terms[entry]], BY_ARGUMENTS
                )
            else:
                self.signatures.add(hash)
                self.signed_terms.push_back(term)
        return has_merged

    def are_congruent(self, left: TermId, right: TermId) -> cython.bint:
        terms = self.terms
        if (
            kind_of(terms, left) != kind_of(terms, right)
            or terms.terms[left].arity != terms.terms[right].arity
        ):
            return False
        for position in range(terms.terms[left].arity):
            one, other = argument(terms, left, position), argument(terms, right, position)
            if one != other and (
                kind_of(terms, one) == Kind.SYMBOL
                or self.root(self.places[one]) != self.root(self.places[other])
            ):
                return False
        return True

    def find_conflict(self) -> cython.bint:
        for literal in self.board.trail:
            formula = term_of(literal)
            if literal & 1 and kind_of(self.terms, formula) == Kind.EQUAL:
                left = self.places[argument(self.terms, formula, 0)]
                right = self.places[argument(self.terms, formula, 1)]
                if self.root(left) == self.root(right):
                    self.derive(left, right, formula)
                    return True
        if self.clash.left == NO_PLACE:
            return False
        one, other = self.items[self.clash.left].term, self.items[self.clash.right].term
        self.derive(self.clash.left, self.clash.right, relation(self.terms, Kind.EQUAL, one, other))
        return True

    # ---- Explaining

    def derive(self, left: cython.int, right: cython.int, equation: TermId) -> None:
        """Adds the axioms by which unit propagation gets an equation between two items of one class."""
        self.requests.assign(1, Request(left, right, equation, False))
        while not self.requests.empty():
            request = self.requests.back()
            self.requests.pop_back()
            if request.is_congruence:
                self.state_arguments(request)
            else:
                self.state_path(request)

    def find_path(self, left: cython.int, right: cython.int) -> None:
        items = self.items.data()
        self.path.clear()
        while left != NO_PLACE:
            items[left].is_on_path = True
            self.path.push_back(left)
            left = items[left].parent
        meeting = right
        while not items[meeting].is_on_path:
            meeting = items[meeting].parent
        for item in self.path:
            items[item].is_on_path = False
        while self.path.back() != meeting:
            self.path.pop_back()
        turn = self.path.size()
        while right != meeting:
            self.path.push_back(right)
            right = items[right].parent
        reverse(self.path.begin() + turn, self.path.end())

    def request(self, left: cython.int, right: cython.int) -> TermId:
        """An equation between them, which will be derived."""
        if self.items[left].parent == right or self.items[right].parent == left:
            return self.edge(left, right)
        equation = relation(self.terms, Kind.EQUAL, self.items[left].term, self.items[right].term)
        if truth_of(self.board, affirmed(equation)) <= 0:
            self.requests.push_back(Request(left, right, equation, False))
        return equation

    def edge(self, left: cython.int, right: cython.int) -> TermId:
        """Likewise, for neighbours in the forest."""
        child = cython.address(self.items[left if self.items[left].parent == right else right])
        if child.why < 0:
            equation = relation(self.terms, Kind.EQUAL, self.items[left].term, self.items[right].term)
            if child.why == BY_VALUE:
                open_connective(self.board, equation)
            else:
                self.requests.push_back(Request(left, right, equation, True))
            child.why = equation
        return child.why

    def state_path(self, request: Request) -> None:
        if request.left == request.right:
            state_reflexivity(self.board, self.items[request.left].term)
            return
        self.find_path(request.left, request.right)
        self.links.clear()
        for position in range(1, self.path.size()):
            self.links.push_back(self.edge(self.path[position - 1], self.path[position]))
        if self.links[0] == request.equation:
            return
        if self.links.size() == 1:  # the equation is the other way round
            self.links.push_back(self.request(request.right, request.right))
        for link in self.links:
            say(self.board, denied(link))
        say(self.board, affirmed(request.equation))
        self.board.state(EQ_TRANSITIVE, 0)

    def state_arguments(self, request: Request) -> None:
        terms, left, right = self.terms, self.items[request.left].term, self.items[request.right].term
        self.links.clear()
        for position in range(first_operand(terms, left), terms.terms[left].arity):
            one, other = argument(terms, left, position), argument(terms, right, position)
            self.links.push_back(self.request(self.places[one], self.places[other]))
        for link in self.links:
            say(self.board, denied(link))
        say(self.board, affirmed(request.equation))
        self.board.state(EQ_CONGRUENT, 0)
