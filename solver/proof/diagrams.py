"""Why an atom means what preprocess/pseudo_boolean.py has made of it. The diagram is built again for this.

Its sum is one of summands (ite condition weight 0). Each node is proved to say whether those from its level
on are within its interval, from the same about its two children.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Ref,
    Shape,
    coefficient_at,
    complement,
    leaf_at,
    leaf_count,
    number,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.preprocess.pseudo_boolean import Goal, PseudoBoolean
from cython.cimports.farkas.solver.proof.builder import conditional, numeral, operation, relation, scaled
from cython.cimports.farkas.solver.proof.premises import Premises
from cython.cimports.farkas.solver.proof.prover.board import Board, say
from cython.cimports.farkas.solver.proof.steps import TermLiteral, affirmed
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId

AT_MOST, ABOVE = 0, 1


@cython.final
@cython.cclass
class Diagrams:
    premises: Premises
    known: dict[int, list["Diagram"]]  # by atom

    def __init__(self, premises: Premises) -> None:
        self.premises = premises
        self.known = {}

    def state(self, atom: Ref) -> None:
        if atom not in self.known:
            count = 2 if shape_of(self.premises.graph, atom) == Shape.EQUALS else 1
            self.known[atom] = [Diagram(self.premises, atom, less) for less in range(count)]
        self.known[atom][0].state_leaves()
        for diagram in self.known[atom]:
            diagram.state_root()


@cython.final
@cython.cclass
class Diagram:
    premises: Premises
    board: Board
    encoding: PseudoBoolean
    form: Ref
    capacity: cython.long
    root: Ref
    summands: vector[TermId]
    sums: vector[TermId]  # of the summands from each on

    def __init__(self, premises: Premises, atom: Ref, less: cython.long) -> None:
        self.premises, self.board, terms = premises, premises.board, premises.terms
        self.encoding = PseudoBoolean(premises.batch)
        self.encoding.load(atom)
        self.form, self.capacity = operand(premises.graph, atom, 0), self.encoding.capacity - less
        self.root = self.encoding.at_most(self.capacity)
        for term in self.encoding.terms:
            condition = premises.names.term(term.condition)
            self.summands.push_back(conditional(terms, condition, self.whole(term.weight), self.whole(0)))
        self.sums = self.summands
        for position in range(self.sums.size() - 2, -1, -1):
            self.sums[position] = operation(terms, Kind.ADD, self.summands[position], self.sums[position + 1])

    @cython.cfunc
    def whole(self, value: cython.long) -> TermId:
        return numeral(self.premises.terms, Q.of(value), Sort.INT)

    @cython.cfunc
    def at_most(self, term: TermId, limit: cython.long) -> TermLiteral:
        return affirmed(relation(self.premises.terms, Kind.LESS_EQUAL, term, self.whole(limit)))

    # ---- From the atom's leaves to the summands

    def state_leaves(self) -> None:
        graph, names, speller = self.premises.graph, self.premises.names, self.premises.names.speller
        positions: dict[int, list[int]] = {}
        for position in range(self.summands.size()):
            positions.setdefault(self.encoding.terms[position].leaf, []).append(position)
        for index in range(leaf_count(graph, self.form)):
            leaf, factor = leaf_at(graph, self.form, index), coefficient_at(graph, self.form, index)
            product = scaled(names.terms, names.term(leaf), factor, Sort.INT)
            for position in positions[leaf]:
                speller.add(self.summands[position], Q.of(1))
            total = speller.take_sum(Q.multiply(factor, number(graph, leaf, Q.sign(factor) < 0)))
            bounds = [(product, total), (total, product)]
            for side, (smaller, larger) in enumerate(bounds):
                say(self.board, affirmed(relation(names.terms, Kind.LESS_EQUAL, smaller, larger)))
                self.premises.promise((self.justify_leaf, leaf, side, *positions[leaf]))

    def justify_leaf(self, leaf: Ref, _side: int, *positions: int) -> None:
        graph, nest = self.premises.graph, [leaf]
        while nest:
            if shape_of(graph, selection := nest.pop()) == Shape.SELECTION:
                self.premises.add_cases(selection)
                nest += [operand(graph, selection, 1), operand(graph, selection, 2)]
        for position in positions:
            self.premises.prover.meanings.open(self.summands[position])
            self.premises.frontier.push_back(self.encoding.terms[position].condition)

    # ---- From the summands to the nodes

    def state_root(self) -> None:
        if not self.encoding.levels.empty():
            self.state_node(0, self.capacity, AT_MOST)
            self.state_node(0, self.capacity, ABOVE)
            return
        self.premises.unfold(self.root)  # a clause, or the opposite of one
        for position in range(self.summands.size()):
            summand, weight = self.summands[position], self.encoding.terms[position].weight
            for side in (AT_MOST, ABOVE):
                say(self.board, self.at_most(summand, weight if side == AT_MOST else -1) ^ side)
                self.premises.promise((self.justify_range, position, side))
            self.premises.prover.meanings.open(summand)

    def justify_range(self, position: cython.int, _side: int) -> None:
        self.premises.prover.meanings.open(self.summands[position])

    def state_node(self, position: cython.int, capacity: cython.long, side: cython.int) -> None:
        """The node implies that the sum is at most its low end, or its opposite that it is above the high."""
        if position == self.sums.size():
            return
        node = self.encoding.levels[position][self.encoding.find(Goal(position, capacity))]
        if node.formula ^ side == FALSE_REF:
            return
        if node.formula ^ side != TRUE_REF:
            say(self.board, self.premises.names.literal(complement(node.formula ^ side)))
        limit = node.low if side == AT_MOST else node.high
        say(self.board, self.at_most(self.sums[position], limit) ^ side)
        self.premises.promise((self.justify_node, position, limit, side))

    def justify_node(self, position: cython.int, limit: cython.long, side: cython.int) -> None:
        term = self.encoding.terms[position]
        formula = self.encoding.levels[position][self.encoding.find(Goal(position, limit))].formula
        self.premises.prover.meanings.open(self.summands[position])
        self.state_node(position + 1, limit, side)
        self.state_node(position + 1, limit - term.weight, side)
        self.premises.unfold(formula)
