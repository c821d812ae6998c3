"""Replaces the clauses of a variable by their resolvents, where those are no more (Eén and Biere's SatELite).

Atoms and assumptions stay. If some of the clauses define the variable as a conjunction, or as equivalent to a
literal, it is enough to resolve those with the others.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    ClauseRef,
    clause_after,
    clause_at,
    is_reason,
    literals_of,
)
from cython.cimports.farkas.solver.sat.decisions import is_decidable
from cython.cimports.farkas.solver.sat.engine import Engine, is_eliminated
from cython.cimports.farkas.solver.sat.inprocessing.occurrences import ClauseId, Occurrences, literals_in
from cython.cimports.farkas.solver.sat.inprocessing.shelf import Shelf
from cython.cimports.farkas.solver.sat.inprocessing.subsumption import subsume_with
from cython.cimports.farkas.solver.sat.literal import (
    Literal,
    Variable,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import NO_THEORY
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import sort

MOST_PASSES = cython.declare(cython.int, 3)
MOST_PAIRS = cython.declare(cython.long, 2000)
LONGEST_RESOLVENT = cython.declare(cython.int, 20)


class BoundedElimination:
    def __init__(self, engine: Engine, shelf: Shelf) -> None:
        self.engine = engine
        self.shelf = shelf
        self.store = Occurrences(engine)
        trail = engine.trail
        self.roles.resize(trail.values.size(), 0)
        for variable in range(trail.owners.size()):
            is_candidate: cython.bint = trail.owners[variable] == NO_THEORY and is_decidable(trail, variable)
            self.is_candidate.push_back(is_candidate)
        for literal in engine.assumptions:
            self.is_candidate[variable_of(literal)] = False

    def run(self, work: cython.long) -> None:
        """At level 0, after propagation, for about so many ticks."""
        self.store.take()
        self.end = self.engine.budget.ticks + work
        for _ in range(MOST_PASSES):
            if not self.run_pass():
                break
        self.drop_learned()
        self.store.give_back()

    def may_go_on(self) -> cython.bint:
        return self.engine.budget.ticks < self.end and not exhausted(self.engine.budget)

    def run_pass(self) -> cython.bint:
        """The cheapest variables first. False if none could go."""
        self.next_subsumer = 0
        self.subsume()
        self.schedule.clear()
        for variable in range(self.is_candidate.size()):
            if self.is_candidate[variable]:
                self.schedule.push_back((min(pairs_of(self.store, variable), MOST_PAIRS) << 32) + variable)
        sort(self.schedule.begin(), self.schedule.end())
        has_gained: cython.bint = False
        for entry in self.schedule:
            if self.may_go_on() and self.eliminate(cython.cast(Variable, entry)):
                has_gained = True
                self.subsume()
        return has_gained

    def subsume(self) -> None:
        while self.next_subsumer < self.store.spans.size() and self.may_go_on():
            self.subsumed += subsume_with(self.store, self.next_subsumer)
            self.next_subsumer += 1

    def eliminate(self, variable: Variable) -> cython.bint:
        if pairs_of(self.store, variable) > MOST_PAIRS:
            return False
        for sign in range(2):
            self.sides[sign] = self.store.having(positive(variable) ^ sign)[0]
            self.gate_sizes[sign] = 0
        if not self.find_gate(positive(variable)):
            self.find_gate(negate(positive(variable)))
        if not self.resolve_all(variable, False):
            return False
        self.resolve_all(variable, True)
        for sign in range(2):
            for clause in self.sides[sign]:
                self.shelf.put(
                    positive(variable) ^ sign, literals_in(self.store, clause), self.store.spans[clause].size
                )
                self.store.remove(clause)
        self.shelf.variables.push_back(variable)
        self.engine.trail.is_optional[variable] = True
        self.is_candidate[variable] = False
        return True

    def find_gate(self, output: Literal) -> cython.bint:
        """Binary clauses say that `output` implies each input, and another that they imply it together."""
        sign: cython.int = is_negated(output)
        for clause in self.sides[1 - sign]:
            if self.store.spans[clause].size == 2:
                self.roles[partner(self.store, clause, negate(output))] = 1
        found: cython.int = -1
        for place in range(self.sides[sign].size()):
            clause = self.sides[sign][place]
            inputs: cython.int = 0
            for position in range(self.store.spans[clause].size):
                inputs += self.roles[negate(literals_in(self.store, clause)[position])]
            if 0 < inputs == self.store.spans[clause].size - 1:
                found = place
                break
        if found >= 0:
            self.join_gate(sign, found)
            clause = self.sides[sign][0]
            for position in range(self.store.spans[clause].size):
                self.roles[negate(literals_in(self.store, clause)[position])] *= 2
        for place in range(self.sides[1 - sign].size()):
            clause = self.sides[1 - sign][place]
            if self.store.spans[clause].size == 2:
                literal = partner(self.store, clause, negate(output))
                if self.roles[literal] == 2:
                    self.join_gate(1 - sign, place)
                self.roles[literal] = 0
        return found >= 0

    def join_gate(self, sign: cython.int, place: cython.int) -> None:
        side = self.sides[sign].data()
        side[self.gate_sizes[sign]], side[place] = side[place], side[self.gate_sizes[sign]]
        self.gate_sizes[sign] += 1

    def resolve_all(self, variable: Variable, adds: cython.bint) -> cython.bint:
        """False if the resolvents are too many or too long."""
        room: cython.int = self.sides[0].size() + self.sides[1].size()
        for first in range(self.sides[0].size()):
            for second in range(self.sides[1].size()):
                if self.gate_sizes[0] and (first < self.gate_sizes[0]) == (second < self.gate_sizes[1]):
                    continue
                if self.store.resolve(self.sides[0][first], self.sides[1][second], variable):
                    room -= 1
                    if room < 0 or self.store.clause.size() > LONGEST_RESOLVENT:
                        return False
                    if adds:
                        self.store.add_resolvent(self.sides[0][first], self.sides[1][second])
        return True

    def drop_learned(self) -> None:
        """Those with an eliminated variable."""
        reference: ClauseRef = 0
        while reference < self.engine.clauses.arena.size():
            clause = clause_at(self.engine.clauses, reference)
            for position in range(0 if is_reason(self.engine.clauses, reference) else clause.size):
                clause.garbage |= is_eliminated(self.engine.trail, variable_of(literals_of(clause)[position]))
            reference = clause_after(self.engine.clauses, reference)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def pairs_of(store: Occurrences, variable: Variable) -> cython.long:
    return (
        cython.cast(cython.long, store.counts[positive(variable)]) * store.counts[negate(positive(variable))]
    )


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def partner(store: Occurrences, binary: ClauseId, literal: Literal) -> Literal:
    return literals_in(store, binary)[0] ^ literals_in(store, binary)[1] ^ literal
