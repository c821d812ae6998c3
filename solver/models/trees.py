"""Total maps from the positions 1, 2, ... to natural numbers, such that equal maps have equal numbers.

Positions are laid out as in a binary heap, and nodes are hash-consed. A subtree that has the same value
everywhere is not a node but the complement of that value. So a map has one form even if it has so few
positions that no value stands out as its default, and a change takes time in the logarithm of its position.
"""

import cython
from cython.cimports.farkas.solver.models.trees import Node
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate


@cython.cfunc
@cython.exceptval(check=False)
def top_bit(position: cython.long) -> cython.long:
    """The bits below it are the turns on the way from the root to the position."""
    bit: cython.long = 1
    while 2 * bit <= position:
        bit *= 2
    return bit


@cython.final
@cython.cclass
class Trees:
    nodes: vector[Node]
    index: HashIndex

    def __init__(self, packed: bytes = b"") -> None:
        self.index = HashIndex()
        nodes = cython.cast(cython.pointer[Node], cython.cast(cython.p_char, packed))
        count: cython.int = len(packed) // cython.sizeof(Node)
        for number in range(count):
            self.interned(nodes[number])

    def packed(self) -> bytes:
        return cython.cast(cython.p_char, self.nodes.data())[: self.nodes.size() * cython.sizeof(Node)]

    def uniform(self, value: cython.int) -> int:
        return ~value

    def get(self, tree: cython.int, position: cython.long) -> int:
        bit = top_bit(position) >> 1
        while bit and tree >= 0:
            node = self.nodes[tree]
            tree = node.right if position & bit else node.left
            bit >>= 1
        return self.root(tree).value

    def put(self, tree: cython.int, position: cython.long, value: cython.int, last: cython.long) -> int:
        """The map has no positions after `last`."""
        return self.changed(tree, top_bit(position), position, value, last)

    def exceptions(self, tree: cython.int, usual: cython.int, last: cython.long) -> list[tuple[int, int]]:
        """The positions up to `last` that have another value, with that value."""
        found = []
        pending = [(1, tree)]
        for position, subtree in pending:
            if position <= last and subtree != ~usual:
                node = self.root(subtree)
                if node.value != usual:
                    found.append((position, node.value))
                pending += [(2 * position, node.left), (2 * position + 1, node.right)]
        return found

    @cython.cfunc
    @cython.exceptval(check=False)
    def root(self, tree: cython.int) -> Node:
        if tree < 0:
            return Node(~tree, tree, tree)
        return self.nodes[tree]

    @cython.cfunc
    @cython.exceptval(check=False)
    def changed(
        self, tree: cython.int, bit: cython.long, position: cython.long, value: cython.int, last: cython.long
    ) -> cython.int:
        """The bits of the position below `bit` are the turns that are left."""
        node = self.root(tree)
        if bit == 1:
            node.value = value
        elif position & (bit >> 1):
            node.right = self.changed(node.right, bit >> 1, position, value, last)
        else:
            node.left = self.changed(node.left, bit >> 1, position, value, last)
        uniform: cython.int = ~node.value
        left_position: cython.long = 2 * (position // bit)
        if left_position > last:  # a child that does not exist must not tell two maps apart
            node.left = uniform
        if left_position + 1 > last:
            node.right = uniform
        return uniform if node.left == uniform and node.right == uniform else self.interned(node)

    @cython.cfunc
    @cython.exceptval(check=False)
    def interned(self, node: Node) -> cython.int:
        hash = mix(mix(mix(0, node.value), node.left), node.right)
        tree = first_candidate(self.index, hash)
        while tree >= 0:
            known = self.nodes[tree]
            if known.value == node.value and known.left == node.left and known.right == node.right:
                return tree
            tree = next_candidate(self.index, tree)
        self.nodes.push_back(node)
        return self.index.add(hash)
