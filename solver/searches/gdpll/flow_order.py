"""The paper's variable order (section 2.3): y comes after x if raising x may force y up.

Those arcs come from unit constraints, and a depth-first search leaves few of them pointing back. Two
additions: the arcs of the other clauses settle what the units leave open, and a proposition goes just before
the first numeric variable that it can bound.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.sat.literal import is_negated, positive, variable_of
from cython.cimports.farkas.solver.searches.gdpll.flow_order import Node, Visit
from cython.cimports.farkas.solver.searches.gdpll.snapshot import (
    Snapshot,
    Vertex,
    clause_count,
    column_of,
    column_vertex,
    is_unknown,
    term_count,
    term_of,
)
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column, is_slack
from cython.cimports.libc.limits import INT_MAX

NOWHERE = cython.declare(cython.int, INT_MAX)
SPREADING_ROUNDS = cython.declare(cython.int, 4)  # in which propositions without atoms join their neighbours


class FlowOrder:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.successors.resize(positive(snapshot.variables) + snapshot.columns)
        self.predecessors.resize(self.successors.size())
        for clause in range(clause_count(snapshot)):
            self.add_arcs(clause)
        self.list_in_breadth()
        self.put_causes_first()

        self.places.assign(snapshot.variables + snapshot.columns, NOWHERE)
        for place in range(self.columns.size()):
            self.places[column_vertex(snapshot, self.columns[place])] = place
        for round in range(1 + SPREADING_ROUNDS):
            for clause in range(snapshot.facts):
                self.place_propositions(clause, round == 0)

        keys = cython.declare(vector[cython.long])  # place in the high half, vertex in the low
        for vertex in range(self.places.size()):
            if is_unknown(snapshot, vertex):
                rank: cython.long = 0 if self.places[vertex] == NOWHERE else self.places[vertex]
                keys.push_back((rank << 32) + vertex)
        sort(keys.begin(), keys.end())
        for key in keys:
            self.vertices.push_back(cython.cast(Vertex, key))

    def add_arcs(self, clause: cython.int) -> None:
        """Arcs pass through a node for the literal, so that a long sum does not bring one for each pair."""
        literals = self.snapshot.literals.data() + self.snapshot.starts[clause]
        size = self.snapshot.starts[clause + 1] - self.snapshot.starts[clause]
        if size == 2 and column_of(self.snapshot, literals[0]) == column_of(self.snapshot, literals[1]):
            return  # as a rule a rung of a ladder, which says nothing
        unassumed: cython.int = 0
        for position in range(size):
            unassumed += not self.snapshot.is_assumed[variable_of(literals[position])]
        for position in range(size):
            literal = literals[position]
            column = column_of(self.snapshot, literal)
            if column == NO_COLUMN:
                continue
            for index in range(term_count(self.snapshot.theory.forms, column)):
                term = term_of(self.snapshot.theory.forms, column, index)
                source: Node = positive(self.snapshot.variables) + term.column
                target: Node = literal
                if Z.is_positive(term.coefficient) == is_negated(literal):
                    source, target = target, source
                self.successors[source].push_back(target)
                if unassumed <= 1:
                    self.predecessors[target].push_back(source)

    def list_in_breadth(self) -> None:
        """Fills `columns` so that those which share clauses lie close together."""
        queue = cython.declare(vector[Node])
        is_seen = cython.declare(vector[cython.bint])
        is_seen.assign(self.successors.size(), False)
        first_column = positive(self.snapshot.variables)
        head: cython.int = 0
        for root in range(self.snapshot.columns):
            if not is_slack(self.snapshot.theory.forms, root):
                queue.push_back(first_column + root)
            while head < queue.size():
                node = queue[head]
                head += 1
                if not is_seen[node]:
                    is_seen[node] = True
                    if node >= first_column:
                        self.columns.push_back(node - first_column)
                    for successor in self.successors[node]:
                        queue.push_back(successor)

    def put_causes_first(self) -> None:
        """Reorders `columns` as depth-first searches against the units' arcs finish with them."""
        roots = cython.declare(vector[Column])
        path = cython.declare(vector[Visit])
        is_seen = cython.declare(vector[cython.bint])
        is_seen.assign(self.predecessors.size(), False)
        roots.swap(self.columns)
        first_column = positive(self.snapshot.variables)
        for root in roots:
            if not is_seen[first_column + root]:
                is_seen[first_column + root] = True
                path.push_back(Visit(first_column + root, 0))
            while not path.empty():
                visit = path.back()
                path.pop_back()
                if visit.arcs_followed < self.predecessors[visit.node].size():
                    path.push_back(Visit(visit.node, visit.arcs_followed + 1))
                    target = self.predecessors[visit.node][visit.arcs_followed]
                    if not is_seen[target]:
                        is_seen[target] = True
                        path.push_back(Visit(target, 0))
                elif visit.node >= first_column:
                    self.columns.push_back(visit.node - first_column)

    def place_propositions(self, clause: cython.int, by_atoms: cython.bint) -> None:
        """Moves them up to the clause's last numeric variable, or gives the unplaced the place of another."""
        literals = self.snapshot.literals.data() + self.snapshot.starts[clause]
        size = self.snapshot.starts[clause + 1] - self.snapshot.starts[clause]
        place: cython.int = -1
        for position in range(size):
            column = column_of(self.snapshot, literals[position])
            if column != NO_COLUMN:
                for index in range(term_count(self.snapshot.theory.forms, column)):
                    term = term_of(self.snapshot.theory.forms, column, index)
                    place = max(place, self.places[column_vertex(self.snapshot, term.column)])
            elif not by_atoms and self.places[variable_of(literals[position])] != NOWHERE:
                place = max(place, self.places[variable_of(literals[position])])
        for position in range(size if place >= 0 else 0):
            variable = variable_of(literals[position])
            if by_atoms or self.places[variable] == NOWHERE:
                self.places[variable] = min(self.places[variable], place)
