"""Compiles patterns into steps for the matcher.

Arithmetic under a function is not matched. In x + t and x - t with a ground t it is solved for x, and any
other such argument fits every term: an instance is true whatever suggested it.
"""

import cython
from cython.cimports.farkas.solver.refinement.trigger import (
    ANYWHERE,
    AS_RESULT,
    OF_SORT,
    Action,
    Source,
    Step,
    Tier,
)
from cython.cimports.farkas.solver.terms.store import TermId, TermStore, argument, function_of

from farkas.solver.refinement.outline import Outline


class Trigger:
    """A program whose every run binds all the variables of a quantifier."""


@cython.final
@cython.cclass
class Compiler:
    terms: TermStore
    outline: object
    grounds: list[int]
    trigger: Trigger
    homes: dict[int, int]  # by variable: the register that holds it
    solutions: dict[int, tuple[int, int, int]]  # likewise: a source, should it have no home

    def __init__(self, terms: TermStore, outline: Outline, grounds: list[int]) -> None:
        """Adds the ground terms of the patterns to `grounds`."""
        self.terms = terms
        self.outline = outline
        self.grounds = grounds

    def compile(self, patterns: list[int], tier: Tier) -> Trigger:
        self.trigger = Trigger()
        self.trigger.tier = tier
        self.homes, self.solutions = {}, {}
        for pattern in patterns:
            pending = [(pattern, -1)]
            for application, holder in pending:
                pending += self.choose(application, holder)
        for variable in self.outline.variables:
            if variable not in self.homes and variable not in self.solutions:
                sort = self.terms.terms[variable].sort
                self.homes[variable] = self.add_step(Action.CHOOSE, sort, OF_SORT, -1, 1)
            register, sign, ground = (
                (self.homes[variable], 0, 0) if variable in self.homes else self.solutions[variable]
            )
            self.trigger.sources.push_back(Source(register, sign, ground))
        return self.trigger

    @cython.cfunc
    def choose(self, application: TermId, holder: cython.int) -> list[tuple[int, int]]:
        """Returns the applications among its arguments, with their registers."""
        arity = self.terms.terms[application].arity - 1
        arguments = [argument(self.terms, application, 1 + position) for position in range(arity)]
        known = [self.register_of(term) for term in arguments]
        place: cython.int = AS_RESULT if holder >= 0 else ANYWHERE
        if holder < 0 and max(known, default=-1) >= 0:
            # The last: the first arguments of a polymorphic function are types, which tell few terms apart.
            place = max([position for position in range(arity) if known[position] >= 0])
            holder = known[place]
        function = function_of(self.terms, application)
        first: cython.int = 1 + self.add_step(Action.CHOOSE, function, place, holder, 1 + arity)
        below = []
        for position, term in enumerate(arguments):
            register: cython.int = first + position
            equal: cython.int = self.homes.get(term, known[position])
            if equal >= 0:
                self.trigger.steps.push_back(Step(Action.CHECK, 0, 0, equal, register))
            elif term in self.outline.bits:
                self.homes[term] = register
            elif term in self.outline.applications:
                below.append((term, register))
            elif term in self.outline.offsets:
                variable, sign, ground = self.outline.offsets[term]
                self.solutions.setdefault(variable, (register, -sign, self.number_of(ground)))
        return below

    @cython.cfunc
    def register_of(self, term: TermId) -> cython.int:
        """If its value is known by now."""
        if self.outline.is_ground(term):
            return self.add_step(Action.LOAD, self.number_of(term), 0, -1, 1)
        return self.homes.get(term, -1)

    @cython.cfunc
    def number_of(self, ground: TermId) -> cython.int:
        if ground not in self.grounds:
            self.grounds.append(ground)
        return self.grounds.index(ground)

    @cython.cfunc
    def add_step(
        self,
        action: Action,
        subject: cython.int,
        place: cython.int,
        source: cython.int,
        registers: cython.int,
    ) -> cython.int:
        target = self.trigger.registers
        self.trigger.steps.push_back(Step(action, subject, place, source, target))
        self.trigger.registers += registers
        return target
