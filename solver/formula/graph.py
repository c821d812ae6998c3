"""The hash-consed graph of normal forms. Operands precede their node, so id order is evaluation order."""

import cython
from cython.cimports.farkas.solver.formula.graph import Node, NodeId, Ref, Shape, node_of, ref_to
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate


class Graph:
    def __init__(self) -> None:
        self.index = HashIndex()
        self.fresh(Shape.TRUTH, False)

    def fresh(self, shape: Shape, is_integer: cython.bint) -> Ref:
        self.nodes.push_back(Node(shape, is_integer, 0, 0, self.operands.size(), 0, self.numbers.size()))
        return ref_to(self.index.add(mix(shape, self.nodes.size())))

    def intern(
        self,
        shape: Shape,
        is_integer: cython.bint,
        operands: cython.pointer[Ref],
        arity: cython.int,
        numbers: cython.pointer[Rational],
        number_count: cython.int,
    ) -> Ref:
        """For the builders, which establish the normal form."""
        hash = mix(shape, arity)
        for position in range(arity):
            hash = mix(hash, operands[position])
        for position in range(number_count):
            hash = mix(hash, Q.fingerprint(numbers[position]))
        node = first_candidate(self.index, hash)
        while node >= 0:
            known = self.nodes[node]
            if known.shape == shape and known.arity == arity and known.number_count == number_count:
                same: cython.bint = True
                for position in range(arity):
                    same &= self.operands[known.first_operand + position] == operands[position]
                for position in range(number_count):
                    same &= Q.equal(self.numbers[known.first_number + position], numbers[position])
                if same:
                    return ref_to(node)
            node = next_candidate(self.index, node)
        self.nodes.push_back(
            Node(shape, is_integer, 0, arity, self.operands.size(), number_count, self.numbers.size())
        )
        for position in range(arity):
            self.operands.push_back(operands[position])
        for position in range(number_count):
            self.numbers.push_back(numbers[position])
        return ref_to(self.index.add(hash))

    def labelled(
        self,
        shape: Shape,
        label: cython.int,
        is_integer: cython.bint,
        operands: cython.pointer[Ref],
        arity: cython.int,
    ) -> Ref:
        """As `intern`, for a node that has a label in place of numbers. The label settles its arity."""
        hash = mix(shape, label)
        for position in range(arity):
            hash = mix(hash, operands[position])
        node = first_candidate(self.index, hash)
        while node >= 0:
            known = self.nodes[node]
            if known.shape == shape and known.label == label:
                for position in range(arity):
                    if self.operands[known.first_operand + position] != operands[position]:
                        break
                else:
                    return ref_to(node)
            node = next_candidate(self.index, node)
        self.nodes.push_back(
            Node(shape, is_integer, label, arity, self.operands.size(), 0, self.numbers.size())
        )
        for position in range(arity):
            self.operands.push_back(operands[position])
        return ref_to(self.index.add(hash))

    def truncate(self, size: cython.int) -> None:
        if size < self.nodes.size():
            self.operands.resize(self.nodes[size].first_operand)
            self.numbers.resize(self.nodes[size].first_number)
            self.nodes.resize(size)
            self.index.truncate(size)

    def count_uses(
        self, roots: cython.pointer[vector[Ref]], first: NodeId, uses: cython.pointer[vector[cython.int]]
    ) -> None:
        """Counts in `uses[node - first]` the references from the roots and from what they reach."""
        uses.assign(self.nodes.size() - first, 0)
        for root in roots[0]:
            if node_of(root) >= first:
                uses[0][node_of(root) - first] += 1
        for node in range(self.nodes.size() - 1, first - 1, -1):
            if uses[0][node - first]:
                for position in range(self.nodes[node].arity):
                    child = node_of(self.operands[self.nodes[node].first_operand + position])
                    if child >= first:
                        uses[0][child - first] += 1

    def mark_numbers(self) -> cython.long:
        for value in self.numbers:
            Q.mark(value)
        return self.numbers.size()
