"""E-matching: runs a trigger over the index, by backtracking (de Moura and Bjørner, 2007)."""

import cython
from cython.cimports.farkas.solver.formula.graph import NO_REF, is_integral
from cython.cimports.farkas.solver.formula.linear import LinearBuilder
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.refinement.index import TermIndex, hash_of
from cython.cimports.farkas.solver.refinement.matches import Matches
from cython.cimports.farkas.solver.refinement.scheme import Universal
from cython.cimports.farkas.solver.refinement.trigger import OF_SORT, Action, Trigger
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.hash_index import first_candidate, next_candidate
from cython.cimports.farkas.solver.terms.signature import Sort
from cython.cimports.farkas.solver.theories.equality.egraph import NO_MEMBER, argument_of
from cython.cimports.farkas.solver.theories.equality.hub import key_of

FUEL = cython.declare(cython.long, 100_000)  # terms that one run may try
TICKS_PER_TRY = cython.declare(cython.long, 4)
LONGEST_TRIGGER = cython.declare(cython.int, 2000)  # steps, each of which may recurse


class Matcher:
    def __init__(
        self, index: TermIndex, matches: Matches, linear: LinearBuilder, last_generation: cython.int
    ) -> None:
        self.index = index
        self.matches = matches
        self.linear = linear
        self.last_generation = last_generation

    def run(self, universal: Universal, trigger: Trigger, cost: cython.int, room: cython.int) -> None:
        """A match is `cost` generations younger than its youngest term."""
        self.universal, self.trigger, self.cost, self.room = universal, trigger, cost, room
        self.fuel = FUEL
        self.registers.resize(trigger.registers)
        if trigger.steps.size() <= LONGEST_TRIGGER:
            self.continue_from(0, 0)
        tick(self.index.hub.budget, TICKS_PER_TRY * (FUEL - self.fuel))

    def continue_from(self, position: cython.int, generation: cython.int) -> None:
        registers = self.registers.data()
        while position < self.trigger.steps.size():
            step = cython.address(self.trigger.steps[position])
            if step.action == Action.CHOOSE:
                self.choose(position, generation)
                return
            if step.action == Action.LOAD:
                registers[step.target] = self.matches.route.known_member(self.universal.grounds[step.subject])
                if registers[step.target] == NO_MEMBER:
                    return
            elif key_of(self.index.hub, registers[step.source]) != key_of(
                self.index.hub, registers[step.target]
            ):
                return
            position += 1
        self.offer(generation + self.cost)

    def choose(self, position: cython.int, generation: cython.int) -> None:
        step = self.trigger.steps[position]
        key = key_of(self.index.hub, self.registers[step.source]) if step.source >= 0 else 0
        entry = first_candidate(self.index.table, hash_of(step.subject, step.place, key))
        while entry >= 0 and self.fuel > 0 and self.room > 0:
            self.fuel -= 1
            posting = self.index.postings[entry]
            youngest = max(generation, self.index.generations[posting.member])
            if (
                posting.subject == step.subject
                and posting.place == step.place
                and posting.key == key
                and youngest + self.cost <= self.last_generation
            ):
                self.registers[step.target] = posting.member
                for place in range(
                    0 if step.place == OF_SORT else self.index.egraph.entries[posting.member].arity
                ):
                    self.registers[step.target + 1 + place] = argument_of(
                        self.index.egraph, posting.member, place
                    )
                self.continue_from(position + 1, youngest)
            entry = next_candidate(self.index.table, entry)

    def offer(self, generation: cython.int) -> None:
        scheme = self.universal.scheme
        self.values.clear()
        for source in self.trigger.sources:
            value = self.index.refs[self.registers[source.holder]]
            if value == NO_REF:
                return
            if source.sign:
                self.linear.add(value, Q.of(1))
                self.linear.add(self.universal.grounds[source.ground], Q.of(source.sign))
                value = self.linear.take_term()
            variable = scheme.variables[scheme.outer + self.values.size()]
            if scheme.terms.terms[variable].sort == Sort.INT and not is_integral(self.linear.graph, value):
                return  # it stood where a function takes a Real
            self.values.push_back(value)
        self.room -= self.matches.offer(self.universal.number, generation, cython.address(self.values))
