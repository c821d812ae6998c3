"""Turns comparisons of selections among constants into Boolean structure.

(<= (ite c a b) k) becomes (ite c (<= a k) (<= b k)), down to the constants, and an equation becomes a
disjunction over the arms of a switch. Hash-consing shares the comparisons, and those with a constant that a
nest cannot yield are false at once.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    NO_REF,
    TRUE_REF,
    Ref,
    Shape,
    coefficient_at,
    complement,
    has_range,
    is_atom,
    leaf_at,
    leaf_count,
    node_of,
    number,
    offset_of,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Note, definition_of
from cython.cimports.farkas.solver.formula.logic import both, choice, conjunction
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.preprocess.batch import Batch, index_of, is_new, is_private, node_count
from cython.cimports.farkas.solver.preprocess.lifting import SIGNATURE_WORDS, Signature
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter
from cython.cimports.farkas.solver.preprocess.switches import Switches

NODES_PER_NODE = cython.declare(cython.long, 40)  # what is not lifted within this growth stays arithmetic
SPARE_NODES = cython.declare(cython.long, 100_000)


class Lifting(Rewriter):
    def __init__(self, batch: Batch) -> None:
        super().__init__(batch)
        self.switches = Switches(batch)

    def run(self) -> None:
        if self.sign_selections():
            self.batch.count_uses()
            self.node_limit = min(
                self.graph.nodes.size() + NODES_PER_NODE * node_count(self.batch) + SPARE_NODES, 1 << 28
            )
            self.reset()
            if self.journal is not None:
                self.note_private()
            self.rewrite_all(cython.address(self.batch.roots))

    def sign_selections(self) -> cython.bint:
        self.slots.assign(node_count(self.batch), -1)
        for index in range(node_count(self.batch)):
            ref = ref_to(self.batch.first + index)
            if shape_of(self.graph, ref) == Shape.SELECTION and has_range(self.graph, ref):
                signature = self.signature_of(operand(self.graph, ref, 1))
                other = self.signature_of(operand(self.graph, ref, 2))
                for word in range(SIGNATURE_WORDS):
                    signature.words[word] |= other.words[word]
                self.slots[index] = self.signatures.size()
                self.signatures.push_back(signature)
        return not self.signatures.empty()

    def signature_of(self, term: Ref) -> Signature:
        index = index_of(self.batch, term)
        if 0 <= index < self.slots.size() and self.slots[index] >= 0:
            return self.signatures[self.slots[index]]
        signature = cython.declare(Signature)
        is_constant: cython.bint = leaf_count(self.graph, term) == 0
        for word in range(SIGNATURE_WORDS):
            signature.words[word] = 0 if is_constant else -1
        if is_constant:
            bit = bit_for(offset_of(self.graph, term))
            signature.words[bit // 64] = cython.cast(cython.ulong, 1) << bit % 64
        return signature

    def note_private(self) -> None:
        for index in range(self.slots.size()):
            if self.slots[index] >= 0 and is_private(self.batch, ref_to(self.batch.first + index)):
                self.journal.cite(definition_of(ref_to(self.batch.first + index)))
        self.journal.claim(Note.PRIVATE, TRUE_REF)

    def replacement_for(self, ref: Ref) -> Ref:
        """Splits on the older of at most two selections; its branches are older still, so the other waits."""
        if not is_atom(self.graph, ref) or self.graph.nodes.size() > self.node_limit:
            return NO_REF
        form = operand(self.graph, ref, 0)
        count = leaf_count(self.graph, form)
        selection = leaf_at(self.graph, form, 0)
        if (
            count > 2
            or not has_range(self.graph, selection)
            or not has_range(self.graph, leaf_at(self.graph, form, count - 1))
        ):
            return NO_REF
        if shape_of(self.graph, ref) == Shape.EQUALS and is_new(self.batch, selection):
            return self.some_arm(ref, selection)
        if self.journal is not None:
            self.journal.cite(definition_of(selection))
            self.spells_images = False
        then = self.with_branch(ref, operand(self.graph, selection, 1))
        otherwise = self.with_branch(ref, operand(self.graph, selection, 2))
        return choice(self.graph, operand(self.graph, selection, 0), then, otherwise)

    def some_arm(self, equation: Ref, nest: Ref) -> Ref:
        """The guards are shared between all equations on a nest, so a switch costs little for each."""
        arms = self.switches.arms_of(nest)
        self.misses.clear()
        self.live_arms.clear()
        for arm in arms[0]:
            hit = both(self.graph, arm.guard, self.with_branch(equation, arm.value))
            self.misses.push_back(complement(hit))
            if self.journal is not None and (
                hit != FALSE_REF or hit == arm.guard or self.journal.cited.size()
            ):
                self.live_arms.push_back(self.journal.record(Note.ARM, arm.value, hit, NO_ENTRY))
        first_new = self.graph.nodes.size()
        result = complement(conjunction(self.graph, self.misses.data(), self.misses.size()))
        if self.journal is not None:
            self.spells_images = node_of(result) < first_new  # or a guard would be named after its own use
            self.journal.cite(self.switches.grounds[self.switches.slots[index_of(self.batch, nest)]])
            for entry in self.live_arms:
                self.journal.cite(entry)
            self.journal.cite(self.journal.record(Note.LIFTED, equation, result, NO_ENTRY))
        return result

    def with_branch(self, atom: Ref, branch: Ref) -> Ref:
        """The atom with a branch in the place of its first leaf."""
        form = operand(self.graph, atom, 0)
        if shape_of(self.graph, atom) == Shape.EQUALS and leaf_count(self.graph, form) == 1:
            if leaf_count(self.graph, branch) == 0:
                return FALSE_REF ^ Q.equal(offset_of(self.graph, branch), number(self.graph, atom, 0))
            bit = bit_for(number(self.graph, atom, 0))
            if not self.signature_of(branch).words[bit // 64] >> bit % 64 & 1:
                if self.journal is not None:
                    value = number(self.graph, atom, 0)
                    self.journal.cite(self.journal.aside(Note.EXCLUDED, branch, 2 * Shape.EQUALS + 1, value))
                return FALSE_REF
        self.linear.add(branch, coefficient_at(self.graph, form, 0))
        for position in range(1, leaf_count(self.graph, form)):
            self.linear.add(leaf_at(self.graph, form, position), coefficient_at(self.graph, form, position))
        self.linear.add_constant(Q.negate(number(self.graph, atom, 0)))
        result = self.linear.take_atom(shape_of(self.graph, atom))
        if self.journal is not None and result <= FALSE_REF:
            self.journal.cite(self.journal.ranges_in(branch))
            if leaf_count(self.graph, form) > 1:
                self.journal.cite(self.journal.ranges_in(leaf_at(self.graph, form, 1)))
        return result


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def bit_for(constant: Rational) -> cython.int:
    return Q.fingerprint(constant) % (64 * SIGNATURE_WORDS - 3)  # a prime
