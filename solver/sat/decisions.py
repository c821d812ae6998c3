"""What to decide next: the most active variable, as its theory would have it, or else as it last was."""

import cython
from cython.cimports.solver.sat.literal import (
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    Variable,
    negate,
    positive,
    variable_of,
)
from cython.cimports.solver.sat.trail import NO_THEORY, Trail, is_open
from cython.cimports.solver.sat.vsids import Vsids
from cython.cimports.solver.support.containers import vector
from cython.cimports.solver.theories.theory import Theories

DECAY = cython.declare(cython.double, 0.95)


class Decisions:
    def __init__(self, trail: Trail, theories: Theories) -> None:
        self.trail = trail
        self.theories = theories
        self.order = Vsids()

    def resize(self, variables: cython.int) -> None:
        self.order.resize(variables)
        for variable in range(self.saved.size(), variables):
            self.saved.push_back(negate(positive(variable)))
        self.saved.resize(variables)
        for variable in self.trail.promoted:
            if self.order.positions[variable] < 0:
                self.order.insert(variable)
        self.trail.promoted.clear()

    def choose(self) -> Literal:
        """NO_LITERAL when all that must be assigned is."""
        request, self.trail.request = self.trail.request, TRUE_LITERAL
        if is_open(self.trail, request):
            return request
        if self.trail.literals.size() == self.saved.size():
            return NO_LITERAL
        while True:
            if self.order.heap.empty():
                return NO_LITERAL
            variable = self.order.heap[0]
            self.order.remove(variable)
            if is_open(self.trail, positive(variable)) and not self.trail.is_optional[variable]:
                break
        if self.trail.owners[variable] == NO_THEORY:
            return self.saved[variable]
        return self.theories.preferred(self.saved[variable])

    def note_conflict(self, involved: cython.pointer[vector[Variable]]) -> None:
        for variable in involved[0]:
            self.order.bump(variable)
        self.order.decay(DECAY)

    def before_backtrack(self, level: cython.int) -> None:
        for position in range(self.trail.level_starts[level], self.trail.literals.size()):
            literal = self.trail.literals[position]
            self.saved[variable_of(literal)] = literal
            if self.order.positions[variable_of(literal)] < 0:
                self.order.insert(variable_of(literal))
