"""Bottom-up rewriting of a batch's nodes, the frame of most passes.

A replacement may mention other replaced variables. One that would close a cycle is dropped.

For a proof, a pass cites in the journal why an image or a replacement is right, just before it gives one.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    NodeId,
    Ref,
    Shape,
    arity_of,
    is_atom,
    is_complemented,
    label_of,
    number,
    offset_of,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, EntryId, Note
from cython.cimports.farkas.solver.formula.logic import all_different, choice, conjunction, parity
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.preprocess.batch import Batch, index_of, is_new, node_count
from cython.cimports.farkas.solver.preprocess.rewriter import Visit
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import OPERATORS
from cython.cimports.libc.limits import INT_MAX

ON_PATH = cython.declare(Ref, -2)


class Rewriter:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self.graph = batch.graph
        self.linear = batch.linear
        self.journal = batch.graph.journal

    def reset(self) -> None:
        """Covers the nodes that exist now."""
        self.images.assign(node_count(self.batch), NO_REF)
        self.replacements.assign(node_count(self.batch), NO_REF)
        self.links.assign(0 if self.journal is None else node_count(self.batch), NO_ENTRY)

    def cover_new_nodes(self) -> None:
        self.images.resize(node_count(self.batch), NO_REF)
        self.replacements.resize(node_count(self.batch), NO_REF)
        if self.journal is not None:
            self.links.resize(node_count(self.batch), NO_ENTRY)

    def set_replacement(self, ref: Ref, replacement: Ref, first_new: NodeId) -> None:
        """The nodes from `first_new` on were made for it."""
        self.replacements[index_of(self.batch, ref)] = replacement
        if self.journal is not None:
            link = self.journal.link(Note.REPLACED, ref, replacement, first_new)
            self.links[index_of(self.batch, ref)] = link

    def rewrite_all(self, refs: cython.pointer[vector[Ref]]) -> None:
        self.cover_new_nodes()
        for position in range(refs.size()):
            original = refs[0][position]
            refs[0][position] = self.rewrite(original)
            if self.journal is not None and refs[0][position] != original:
                self.note_rewritten(refs, position, original)

    def rewrite(self, root: Ref) -> Ref:
        """The result means nothing if the budget ran out."""
        if self.image_of(root) == NO_REF:
            self.path.assign(1, Visit(plain(root), 0))
        while not self.path.empty():
            if exhausted(self.batch.budget):
                self.path.clear()
                return root
            ref, position = self.path.back().ref, self.path.back().next_operand
            index = index_of(self.batch, ref)
            if self.images[index] != ON_PATH:
                self.images[index] = ON_PATH
                first_new = self.graph.nodes.size()
                if (replacement := self.replacement_for(ref)) != NO_REF:
                    self.set_replacement(ref, replacement, INT_MAX if self.spells_images else first_new)
                self.cover_new_nodes()
            replacement = self.replacements[index]
            if position < (arity_of(self.graph, ref) if replacement == NO_REF else 1):
                self.path.back().next_operand = position + 1
                child = operand(self.graph, ref, position) if replacement == NO_REF else replacement
                if self.image_of(child) == ON_PATH:
                    self.break_cycle()
                elif self.image_of(child) == NO_REF:
                    self.path.push_back(Visit(plain(child), 0))
                continue
            self.path.pop_back()
            if replacement != NO_REF:
                is_accepted = self.accepts(ref, self.image_of(replacement))
                self.images[index] = self.image_of(replacement) if is_accepted else ref
                if self.journal is not None:
                    link = self.journal.chain(self.links[index], self.link_of(replacement))
                    self.links[index] = link if is_accepted else NO_ENTRY
            elif self.journal is None:
                self.images[index] = self.transform(ref, self.rebuild(ref))
            else:
                self.images[index] = self.transform_with_link(ref)
        return root if exhausted(self.batch.budget) else self.image_of(root)

    def image_of(self, ref: Ref) -> Ref:
        if not is_new(self.batch, ref):
            return ref
        image = self.images[index_of(self.batch, ref)]
        return image if image < 0 else image ^ is_complemented(ref)

    def break_cycle(self) -> None:
        while self.replacements[index_of(self.batch, self.path.back().ref)] == NO_REF:
            self.images[index_of(self.batch, self.path.back().ref)] = NO_REF
            self.path.pop_back()
        self.replacements[index_of(self.batch, self.path.back().ref)] = NO_REF

    def rebuild(self, ref: Ref) -> Ref:
        arity = arity_of(self.graph, ref)
        changed: cython.bint = False
        self.operands.clear()
        for position in range(arity):
            self.operands.push_back(self.image_of(operand(self.graph, ref, position)))
            changed |= self.operands.back() != operand(self.graph, ref, position)
        if not changed:
            return ref
        collect_garbage()
        operands = self.operands.data()
        shape = shape_of(self.graph, ref)
        if is_atom(self.graph, ref):
            return self.linear.bound(operands[0], shape, number(self.graph, ref, 0))
        if shape == Shape.CONJUNCTION:
            return conjunction(self.graph, operands, arity)
        if shape == Shape.PARITY:
            return parity(self.graph, operands[0], operands[1])
        if shape == Shape.CHOICE:
            return choice(self.graph, operands[0], operands[1], operands[2])
        if shape == Shape.SELECTION:
            return self.linear.selection(operands[0], operands[1], operands[2])
        if shape == Shape.ALIAS:
            return self.linear.alias(operands[0])
        if shape == Shape.FLOOR:
            self.linear.add(operands[0], Q.of(1))
            return self.linear.take_floor()
        if shape == Shape.APPLICATION and label_of(self.graph, ref) < OPERATORS:
            return self.batch.products.apply(label_of(self.graph, ref), operands[0], operands[1])
        if shape in (Shape.PREDICATE, Shape.COMPOUND, Shape.APPLICATION):
            return self.batch.objects.apply(label_of(self.graph, ref), operands)
        if shape == Shape.SAME:
            return self.batch.objects.same(operands[0], operands[1])
        if shape == Shape.DIFFERENT:
            return self.batch.objects.different(operands, arity)
        if shape == Shape.DISTINCT:
            return all_different(self.graph, operands, arity)
        if shape == Shape.PICK:
            return self.batch.objects.pick(operands[0], operands[1], operands[2])
        if shape != Shape.SUM:
            return self.linear.by_zero(shape, operands[0])
        for position in range(arity):
            self.linear.add(operands[position], number(self.graph, ref, position))
        self.linear.add_constant(offset_of(self.graph, ref))
        return self.linear.take_term()

    def transform_with_link(self, ref: Ref) -> Ref:
        link: EntryId = NO_ENTRY
        first_new = self.graph.nodes.size()
        if (rebuilt := self.rebuild(ref)) != ref:
            for position in range(arity_of(self.graph, ref)):
                self.journal.cite(self.link_of(operand(self.graph, ref, position)))
            link = self.journal.link(Note.REBUILT, ref, rebuilt, first_new)
        first_new = self.graph.nodes.size()
        if (image := self.transform(ref, rebuilt)) != rebuilt:
            first_new = INT_MAX if self.spells_images else first_new
            step = self.journal.link(
                Note.REPLACED, plain(rebuilt), image ^ is_complemented(rebuilt), first_new
            )
            link = self.journal.chain(link, step)
        self.journal.cited.clear()
        self.links[index_of(self.batch, ref)] = link
        return image

    def link_of(self, ref: Ref) -> EntryId:
        return self.links[index_of(self.batch, ref)] if is_new(self.batch, ref) else NO_ENTRY

    def note_rewritten(self, refs: cython.pointer[vector[Ref]], position: cython.int, original: Ref) -> None:
        links = cython.address(self.journal.root_links)
        if refs == cython.address(self.batch.carried):
            links = cython.address(self.journal.carried_links)
        if links.empty():
            self.journal.cite_fact(original)
            self.journal.cite(self.link_of(original))
            self.journal.establish(self.journal.claim(Note.FOLLOWS, refs[0][position]))
        else:
            links[0][position] = self.journal.chain(links[0][position], self.link_of(original))

    def replacement_for(self, ref: Ref) -> Ref:
        """What to rewrite instead of a node that has no replacement set, or NO_REF. Asked on the way down."""
        return NO_REF

    def transform(self, original: Ref, rebuilt: Ref) -> Ref:
        """The image of a node, given its copy over the images of its operands."""
        return rebuilt

    def accepts(self, variable: Ref, image: Ref) -> cython.bint:
        """Whether to go through with a replacement, now that its final form is known."""
        return True
