"""The classes of arrays, with an edge for each store (Christ and Hoenicke, "Weakly Equivalent Arrays").

Arrays that a path connects agree at every index that no store on the path has. So a read spreads over the
graph as far as the stores at its index let it.
"""

import cython
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.terms.signature import FunctionKind, SortKind
from cython.cimports.farkas.solver.theories.arrays.weak import EVERY_INDEX, Edge, Read, precedes
from cython.cimports.farkas.solver.theories.equality.egraph import NO_MEMBER, Member, argument_of
from cython.cimports.farkas.solver.theories.equality.hub import Hub, applies, key_of, sort_of

NONE = cython.declare(cython.int, -1)


class WeakGraph:
    def __init__(self, hub: Hub) -> None:
        self.hub = hub
        self.egraph = hub.egraph

    def build(self) -> None:
        """From the present classes and keys."""
        count = self.egraph.entries.size()
        roots = self.egraph.roots.data()
        self.edges.clear()
        self.reads.clear()
        self.flooded.clear()
        self.first_edges.assign(count, NONE)
        self.sources.assign(count, NONE)
        self.components.assign(count, NO_MEMBER)
        self.has_constant.assign(count, False)
        self.is_marked.assign(count, False)
        self.arrivals.resize(count)
        for member in range(count):
            if applies(self.hub, member, FunctionKind.STORE) and not self.egraph.entries[member].is_retired:
                self.connect(member, roots[member], roots[argument_of(self.egraph, member, 0)])
                self.connect(member, roots[argument_of(self.egraph, member, 0)], roots[member])
        for member in range(count):
            if roots[member] == member and self.sources[member] == NONE:
                if self.hub.signature.sorts[sort_of(self.hub, member)].kind == SortKind.ARRAY:
                    self.flood(member, EVERY_INDEX, member)
        for root in self.flooded:
            self.components[root] = self.sources[root]
        self.drain()
        for member in range(count):
            if self.egraph.entries[member].is_retired:
                continue
            if applies(self.hub, member, FunctionKind.SELECT):
                array, index = argument_of(self.egraph, member, 0), argument_of(self.egraph, member, 1)
                self.reads.push_back(
                    Read(self.components[roots[array]], key_of(self.hub, index), array, index, member)
                )
            elif applies(self.hub, member, FunctionKind.CONSTANT_ARRAY):
                value = argument_of(self.egraph, member, 0)
                self.has_constant[self.components[roots[member]]] = True
                self.reads.push_back(
                    Read(self.components[roots[member]], EVERY_INDEX, member, NO_MEMBER, value)
                )
        sort(self.reads.begin(), self.reads.end(), precedes)

    def connect(self, store: Member, root: Member, neighbour: Member) -> None:
        key = key_of(self.hub, argument_of(self.egraph, store, 1))
        self.edges.push_back(Edge(store, neighbour, key, self.first_edges[root]))
        self.first_edges[root] = self.edges.size() - 1

    def group_end(self, first: cython.int) -> cython.int:
        """Past the reads with the component and key of this one."""
        end = first + 1
        while (
            end < self.reads.size()
            and self.reads[end].component == self.reads[first].component
            and self.reads[end].key == self.reads[first].key
        ):
            end += 1
        return end

    def flood(self, start: Member, key: Member, source: cython.int) -> None:
        """Breadth first from a root that is still dry, over the stores whose index has another key."""
        position = first = self.flooded.size()
        self.flooded.push_back(start)
        self.sources[start] = source
        while position < self.flooded.size():
            edge = self.first_edges[self.flooded[position]]
            position += 1
            while edge != NONE:
                neighbour = self.edges[edge].neighbour
                if self.sources[neighbour] == NONE and self.edges[edge].key != key:
                    self.sources[neighbour] = source
                    self.arrivals[neighbour] = self.edges[edge].store
                    self.flooded.push_back(neighbour)
                edge = self.edges[edge].next
        tick(self.hub.budget, position - first)

    def drain(self) -> None:
        for root in self.flooded:
            self.sources[root] = NONE
        self.flooded.clear()
