"""Arrays by lemmas on demand. Each is added only when the model at hand breaks it.

Two reads that meet in the weak graph must agree. That lemma names the path between them and needs no new
term. Two arrays that must differ get an index at which they do (de Moura and Bjørner, "Generalized, Efficient
Array Decision Procedures"), unless no store connects them and the model can mark one at an index that nothing
uses.
"""

import cython
from cython.cimports.farkas.solver.encode.encoder import Encoder
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, negate, variable_of
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.sat.trail import is_false
from cython.cimports.farkas.solver.support.budget import exhausted, spend
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.signature import (
    INFINITE,
    FunctionKind,
    Sort,
    SortKind,
    array_function,
    element_sort,
    index_sort,
    is_numeric,
)
from cython.cimports.farkas.solver.theories.arrays.array_theory import Span
from cython.cimports.farkas.solver.theories.arrays.weak import EVERY_INDEX, Read, WeakGraph
from cython.cimports.farkas.solver.theories.equality.egraph import NO_MEMBER, Member, Statement, argument_of
from cython.cimports.farkas.solver.theories.equality.extension import Extension
from cython.cimports.farkas.solver.theories.equality.hub import applies, key_of, sort_of
from cython.cimports.farkas.solver.theories.equality.route import EqualityRoute


def install(encoder: Encoder, arithmetic: object, settings: object) -> None:
    cython.cast(EqualityRoute, encoder.routes[Shape.SAME]).arrays = ArrayTheory(encoder).graph


class ArrayTheory(Extension):
    def __init__(self, encoder: Encoder) -> None:
        super().__init__(encoder)
        self.signature = self.hub.signature
        self.graph = WeakGraph(self.hub)

    def greet(self, member: Member) -> None:
        if applies(self.hub, member, FunctionKind.STORE):
            select = array_function(self.signature, self.egraph.entries[member].sort, FunctionKind.SELECT)
            arguments = cython.declare(Member[2], [member, argument_of(self.egraph, member, 1)])
            self.hub.define(select, arguments, argument_of(self.egraph, member, 2))

    def complete(self) -> Completion:
        if self.greeted < self.egraph.entries.size():
            return Completion.UNFINISHED
        steps = self.steps
        self.graph.build()
        self.check_reads()
        if self.steps == steps and not exhausted(self.hub.budget):
            self.check_inequations()
        if self.steps == steps and not exhausted(self.hub.budget):
            self.check_observed()
        if self.steps == steps and not exhausted(self.hub.budget):
            return Completion.SATISFIED
        spend(self.hub.budget)
        return Completion.UNFINISHED

    # ---- Reads

    def check_reads(self) -> None:
        first: cython.int = 0
        while first < self.graph.reads.size() and not exhausted(self.hub.budget):
            component = self.graph.reads[first].component
            constants = Span(
                first, self.graph.group_end(first) if self.graph.reads[first].key == EVERY_INDEX else first
            )
            first = constants.end
            indices: cython.int = 0
            while first < self.graph.reads.size() and self.graph.reads[first].component == component:
                reads = Span(first, self.graph.group_end(first))
                if not exhausted(self.hub.budget):
                    self.check_group(reads, constants)
                first = reads.end
                indices += 1
            if constants.end - constants.first > 1:
                self.check_constants(constants, indices)

    def check_group(self, reads: Span, constants: Span) -> None:
        """The reads at one index."""
        value = key_of(self.hub, self.graph.reads[reads.first].value)
        all_agree: cython.bint = True
        for position in range(reads.first + 1, reads.end):
            all_agree &= key_of(self.hub, self.graph.reads[position].value) == value
        for position in range(constants.first, constants.end):
            all_agree &= key_of(self.hub, self.graph.reads[position].value) == value
        if not all_agree:
            self.spread_reads(reads, self.graph.reads[reads.first].index)
            self.spread_reads(constants, self.graph.reads[reads.first].index)
            self.graph.drain()

    def spread_reads(self, reads: Span, index: Member) -> None:
        for position in range(reads.first, reads.end):
            far = self.graph.reads[position]
            root = self.egraph.roots[far.array]
            if self.graph.sources[root] < 0:
                self.graph.flood(root, key_of(self.hub, index), position)
            else:
                near = self.graph.reads[self.graph.sources[root]]
                if key_of(self.hub, near.value) != key_of(self.hub, far.value):
                    self.learn_agreement(near, far, index if near.index == NO_MEMBER else near.index)

    def check_constants(self, constants: Span, indices: cython.int) -> None:
        """Connected constant arrays agree at any index that is never read, if there is one."""
        near = self.graph.reads[constants.first]
        domain = index_sort(self.signature, self.egraph.entries[near.array].sort)
        size = self.signature.sorts[cython.cast(cython.int, domain)].size
        if size != INFINITE and indices >= size:
            return
        self.graph.flood(self.egraph.roots[near.array], EVERY_INDEX, constants.first)
        for position in range(constants.first + 1, constants.end):
            far = self.graph.reads[position]
            if key_of(self.hub, near.value) == key_of(self.hub, far.value):
                continue
            if size == INFINITE or self.path_length(near, far) < size:
                self.learn_agreement(near, far, NO_MEMBER)
            else:
                self.read_everywhere(near.array, domain, size)
                break
        self.graph.drain()

    def learn_agreement(self, near: Read, far: Read, index: Member) -> None:
        """The flood from `near` has reached `far`: they agree, or a store on the way is at the index."""
        self.hub.begin_lemma()
        array = far.array
        while self.egraph.roots[array] != self.egraph.roots[near.array]:
            self.hub.explainer.equality(array, self.step_back(array, False))
            store = self.graph.arrivals[self.egraph.roots[array]]
            self.cite_read(store, store if index == NO_MEMBER else index)
            if index != NO_MEMBER:
                self.hub.clause.push_back(self.hub.demand(index, argument_of(self.egraph, store, 1)))
            array = self.step_back(array, True)
        self.hub.explainer.equality(array, near.array)
        if far.index != NO_MEMBER and self.egraph.roots[far.index] == self.egraph.roots[index]:
            self.hub.explainer.equality(far.index, index)
        elif far.index != NO_MEMBER:
            self.hub.clause.push_back(negate(self.hub.demand(far.index, index)))
        self.hub.clause.push_back(self.hub.demand(near.value, far.value))
        self.hub.end_lemma(False)
        if self.journal is not None:
            self.cite_axiom_for(near, index)
            self.cite_axiom_for(far, index)
            self.journal.hint(Note.READ_HINT, cython.address(self.hub.clause), 0)
        self.read_lemmas += 1
        self.steps += 1

    def cite_axiom_for(self, read: Read, index: Member) -> None:
        """If it is of a constant array, or of what a store wrote."""
        if read.index == NO_MEMBER:
            self.cite_read(read.array, read.array if index == NO_MEMBER else index)
        elif self.egraph.entries[read.value].twin != NO_MEMBER:
            self.cite_read(read.array, read.index)

    def cite_read(self, array: Member, index: Member) -> None:
        if self.journal is not None:
            self.journal.cite(array)
            self.journal.cite(index)

    def path_length(self, near: Read, far: Read) -> cython.int:
        length: cython.int = 0
        array = far.array
        while self.egraph.roots[array] != self.egraph.roots[near.array]:
            array = self.step_back(array, True)
            length += 1
        return length

    def step_back(self, array: Member, is_near_end: cython.bint) -> Member:
        """One end of the store through which the flood came to the array's class."""
        store = self.graph.arrivals[self.egraph.roots[array]]
        is_in_class: cython.bint = self.egraph.roots[store] == self.egraph.roots[array]
        return argument_of(self.egraph, store, 0) if is_in_class == is_near_end else store

    def read_everywhere(self, array: Member, index: Sort, size: cython.int) -> None:
        """For a sort so small that stores may cover it: so many different indices name all its values."""
        self.indices.clear()
        for _ in range(size):
            own = self.hub.fresh(index)
            self.read(array, own)
            for other in self.indices:
                self.hub.add_axiom(negate(self.hub.demand(own, other)), FALSE_LITERAL, FALSE_LITERAL)
            self.indices.push_back(own)
        self.steps += 1

    def read(self, array: Member, index: Member) -> Member:
        arguments = cython.declare(Member[2], [array, index])
        return self.hub.apply(
            array_function(self.signature, self.egraph.entries[array].sort, FunctionKind.SELECT), arguments
        )

    # ---- Arrays that must differ

    def check_inequations(self) -> None:
        self.is_extended.resize(self.egraph.atoms.size(), False)
        for number in range(self.egraph.atoms.size()):
            atom = self.egraph.atoms[number]
            if (
                atom.statement != Statement.EQUATION
                or self.signature.sorts[sort_of(self.hub, atom.left)].kind != SortKind.ARRAY
                or self.is_extended[number]
                or self.trail.is_optional[variable_of(atom.literal)]
                or not is_false(self.trail, atom.literal)
            ):
                continue
            if self.kinship(atom.left) != self.kinship(atom.right):
                self.mark(atom.left)
                self.mark(atom.right)
                continue
            witness = self.hub.fresh(index_sort(self.signature, self.egraph.entries[atom.left].sort))
            left = self.read(atom.left, witness)
            agree = self.hub.demand(left, self.read(atom.right, witness))
            self.hub.clause.assign(1, atom.literal)
            self.hub.clause.push_back(negate(agree))
            self.hub.end_lemma(True)
            if self.journal is not None:
                self.journal.cite(atom.left)
                self.cite_read(atom.right, witness)
                self.journal.hint(Note.EXTENSION_HINT, cython.address(self.hub.clause), 0)
            self.is_extended[number] = True
            self.extended.push_back(number)
            self.extensions += 1
            self.steps += 1

    def check_observed(self) -> None:
        """Where functions or indices tell classes apart, each pair of kin must be decided."""
        self.observed.clear()
        self.is_observed.assign(self.egraph.entries.size(), False)
        for member in range(self.egraph.entries.size()):
            if applies(self.hub, member, FunctionKind.SELECT) or applies(
                self.hub, member, FunctionKind.STORE
            ):
                self.observe(argument_of(self.egraph, member, 1))
            elif not applies(self.hub, member, FunctionKind.CONSTANT_ARRAY):
                for position in range(self.egraph.entries[member].arity):
                    self.observe(argument_of(self.egraph, member, position))
        sort(self.observed.begin(), self.observed.end())
        for second in range(0 if self.observed.size() == 1 else self.observed.size()):
            array = cython.cast(Member, self.observed[second])
            self.mark(array)
            first = second - 1
            while first >= 0 and self.observed[first] >> 32 == self.observed[second] >> 32:
                other = cython.cast(Member, self.observed[first])
                if self.trail.is_optional[variable_of(self.hub.equation(other, array))]:
                    self.hub.propose(other, array)
                    self.steps += 1
                    break
                first -= 1

    def observe(self, member: Member) -> None:
        root = self.egraph.roots[member]
        if (
            not self.is_observed[root]
            and self.signature.sorts[sort_of(self.hub, member)].kind == SortKind.ARRAY
        ):
            self.is_observed[root] = True
            self.observed.push_back((cython.cast(cython.long, self.kinship(member)) << 32) + member)

    def is_markable(self, array: Member) -> cython.bint:
        sort = self.egraph.entries[array].sort
        domain = index_sort(self.signature, sort)
        return (
            (
                is_numeric(domain)
                or self.signature.sorts[cython.cast(cython.int, domain)].kind == SortKind.DECLARED
            )
            and self.signature.sorts[cython.cast(cython.int, element_sort(self.signature, sort))].size != 1
            and not self.graph.has_constant[self.graph.components[self.egraph.roots[array]]]
        )

    def kinship(self, array: Member) -> cython.int:
        """Arrays of different kinship differ in the model, once they are marked."""
        return (
            self.graph.components[self.egraph.roots[array]]
            if self.is_markable(array)
            else -sort_of(self.hub, array)
        )

    def mark(self, array: Member) -> None:
        self.graph.is_marked[self.graph.components[self.egraph.roots[array]]] = self.is_markable(array)

    def push_scope(self) -> None:
        Extension.push_scope(self)
        self.scope_extensions.push_back(self.extended.size())

    def pop_scope(self) -> None:
        Extension.pop_scope(self)
        while self.extended.size() > self.scope_extensions.back():
            self.is_extended[self.extended.back()] = False
            self.extended.pop_back()
        self.scope_extensions.pop_back()

    def report(self, statistics: Statistics) -> None:
        statistics.count("array-lemmas", self.read_lemmas)
        statistics.count("extensionality-lemmas", self.extensions)
        self.read_lemmas = self.extensions = 0
