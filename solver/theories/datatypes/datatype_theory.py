"""Datatypes over the hub (after Barrett, Shikanian and Tinelli).

Congruence does most of it. Constructors are rigid, so two different ones clash, and the selectors of each
give its fields, which makes it injective. A tester is an equation. What is left is to rule out cycles, and to
choose a constructor for each class whose sort is finite or whose fields are read. Any other class can take a
fresh value.
"""

import cython
from cython.cimports.farkas.solver.encode.encoder import Encoder
from cython.cimports.farkas.solver.formula.journal import Note
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.support.budget import spend
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.terms.signature import (
    INFINITE,
    FunctionKind,
    SortKind,
    next_constructor,
    selector_of,
)
from cython.cimports.farkas.solver.theories.datatypes.datatype_theory import Descent
from cython.cimports.farkas.solver.theories.equality.egraph import NO_MEMBER, Member, argument_of
from cython.cimports.farkas.solver.theories.equality.extension import Extension
from cython.cimports.farkas.solver.theories.equality.hub import applies, sort_of

LARGEST_EAGER_SPLIT = cython.declare(cython.int, 64)
UNSEEN = cython.declare(cython.uchar, 0)
ON_PATH = cython.declare(cython.uchar, 1)
DONE = cython.declare(cython.uchar, 2)


def install(encoder: Encoder, arithmetic: object, settings: object) -> None:
    DatatypeTheory(encoder)


class DatatypeTheory(Extension):
    def __init__(self, encoder: Encoder) -> None:
        super().__init__(encoder)
        self.signature = self.hub.signature

    def greet(self, member: Member) -> None:
        entry = self.egraph.entries[member]
        if applies(self.hub, member, FunctionKind.CONSTRUCTOR):
            for position in range(entry.arity):
                field = argument_of(self.egraph, member, position)
                self.hub.define(selector_of(entry.function, position), cython.address(member), field)
        elif entry.twin == NO_MEMBER and self.is_small_enumeration(entry.sort):
            self.split(member)

    def complete(self) -> Completion:
        if self.greeted < self.egraph.entries.size():
            return Completion.UNFINISHED
        self.marks.assign(self.egraph.entries.size(), UNSEEN)
        for member in range(self.egraph.entries.size()):
            if self.egraph.roots[member] == member and self.find_cycle(member):
                self.cycles += 1
                return Completion.CONFLICT
        if not self.split_where_needed():
            return Completion.SATISFIED
        spend(self.hub.budget)
        return Completion.UNFINISHED

    def is_small_enumeration(self, sort: cython.int) -> cython.bint:
        entry = self.signature.sorts[sort]
        return entry.kind == SortKind.DATATYPE and entry.size == entry.constructors <= LARGEST_EAGER_SPLIT

    def split(self, member: Member) -> None:
        """Some constructor makes the member from its fields."""
        sort = self.signature.sorts[sort_of(self.hub, member)]
        constructor = sort.first_function
        self.hub.clause.clear()
        for _ in range(sort.constructors):
            self.fields.clear()
            for position in range(self.signature.functions[constructor].arity):
                self.fields.push_back(
                    self.hub.apply(selector_of(constructor, position), cython.address(member))
                )
            self.hub.clause.push_back(
                self.hub.demand(member, self.hub.apply(constructor, self.fields.data()))
            )
            constructor = next_constructor(self.signature, constructor)
        self.hub.end_lemma(True)
        if self.journal is not None:
            self.journal.cite(member)
            self.journal.hint(Note.CONSTRUCTOR_HINT, cython.address(self.hub.clause), 0)
        self.splits += 1

    def split_where_needed(self) -> cython.bint:
        splits = self.splits
        count = self.egraph.entries.size()
        self.marks.assign(count, UNSEEN)
        for member in range(count):
            if applies(self.hub, member, FunctionKind.SELECTOR):
                self.split_if_open(argument_of(self.egraph, member, 0))
            sort = self.signature.sorts[sort_of(self.hub, member)]
            if sort.kind == SortKind.DATATYPE and sort.size != INFINITE:
                self.split_if_open(member)
        return self.splits > splits

    def split_if_open(self, member: Member) -> None:
        root = self.egraph.roots[member]
        if not self.egraph.entries[root].is_rigid and self.marks[root] == UNSEEN:
            self.marks[root] = DONE
            self.split(member)

    def find_cycle(self, start: Member) -> cython.bint:
        """Depth first, through the constructors at the roots of classes."""
        root = start
        while True:
            if self.marks[root] == ON_PATH:
                self.explain_cycle(root)
                return True
            if self.marks[root] == UNSEEN and applies(self.hub, root, FunctionKind.CONSTRUCTOR):
                self.marks[root] = ON_PATH
                self.path.push_back(Descent(root, -1))
            while (
                not self.path.empty()
                and self.path.back().field + 1 == self.egraph.entries[self.path.back().member].arity
            ):
                self.marks[self.path.back().member] = DONE
                self.path.pop_back()
            if self.path.empty():
                return False
            descent = cython.address(self.path.back())
            descent.field += 1
            root = self.egraph.roots[argument_of(self.egraph, descent.member, descent.field)]

    def explain_cycle(self, root: Member) -> None:
        self.hub.explainer.begin(self.conflict)
        for position in range(self.path.size() - 1, -1, -1):
            field = argument_of(self.egraph, self.path[position].member, self.path[position].field)
            self.hub.explainer.equality(field, self.egraph.roots[field])
            if self.path[position].member == root:
                break
        self.path.clear()

    def report(self, statistics: Statistics) -> None:
        statistics.count("datatype-splits", self.splits)
        statistics.count("datatype-cycles", self.cycles)
        self.splits = self.cycles = 0
