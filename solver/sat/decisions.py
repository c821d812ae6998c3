"""What to decide next: the most active variable, as its theory would have it, or else as it last was.

This class is also the interface of the other heuristics, which are its subclasses in solver/sat/heuristics.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.clauses import Clauses
from cython.cimports.farkas.solver.sat.decisions import Polarity, is_decidable
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    Variable,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.theory import Theories
from cython.cimports.farkas.solver.sat.trail import NO_THEORY, Trail, is_open
from cython.cimports.farkas.solver.sat.vsids import Vsids
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics

DECAY = cython.declare(cython.double, 0.95)
POLARITIES = {"theory": Polarity.AS_PREFERRED, "saved": Polarity.AS_SAVED, "false": Polarity.AS_FALSE}


def hand_over(statistics: Statistics, name: cython.p_const_char, counter: cython.p_long) -> None:
    with cython.gil:
        statistics.count(name.decode("ascii"), counter[0])
    counter[0] = 0


class Decisions:
    def __init__(
        self,
        trail: Trail,
        clauses: Clauses,
        theories: Theories,
        settings: EngineSettings,
        statistics: Statistics,
    ) -> None:
        self.trail = trail
        self.clauses = clauses
        self.theories = theories
        self.statistics = statistics
        self.order = Vsids()
        self.polarity = POLARITIES[settings.polarity]
        self.configure(settings)

    def configure(self, settings: EngineSettings) -> None:
        """Sets a subclass up."""

    def choose(self) -> Literal:
        """NO_LITERAL when all that must be assigned is."""
        request, self.trail.request = self.trail.request, TRUE_LITERAL
        if is_open(self.trail, request):
            return request
        if self.trail.literals.size() == self.saved.size():
            return NO_LITERAL
        literal = self.pick()
        if literal == NO_LITERAL:
            return NO_LITERAL
        variable = variable_of(literal)
        if self.polarity != Polarity.AS_PREFERRED:
            self.imposed += 1
            return self.saved[variable] if self.polarity == Polarity.AS_SAVED else negate(positive(variable))
        return literal if self.trail.owners[variable] == NO_THEORY else self.theories.preferred(literal)

    def pick(self) -> Literal:
        """A literal of a decidable variable, or NO_LITERAL if there is none."""
        while not self.order.heap.empty():
            variable = self.order.heap[0].variable
            self.order.remove(variable)
            if is_decidable(self.trail, variable):
                return self.saved[variable]
        return NO_LITERAL

    def resize(self, variables: cython.int) -> None:
        self.order.resize(variables)
        for variable in range(self.saved.size(), variables):
            self.saved.push_back(negate(positive(variable)))
        self.saved.resize(variables)
        for variable in self.trail.promoted:
            if self.order.positions[variable] < 0:
                self.order.insert(variable)
        self.trail.promoted.clear()

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        """The formula or a theory has brought a clause of two literals or more."""

    def note_resolution(self, conflict: cython.pointer[vector[Literal]], analysis: Analysis) -> None:
        """A clause has been learned, and the trail is still as it was at the conflict."""
        if self.reason_depth:
            analysis.involve_reasons(self.reason_depth)

    def note_conflict(self, involved: cython.pointer[vector[Variable]]) -> None:
        """After the jump back from that conflict."""
        for variable in involved[0]:
            self.order.bump(variable)
        self.order.decay(DECAY)

    def before_backtrack(self, level: cython.int) -> None:
        for position in range(self.trail.level_starts[level], self.trail.literals.size()):
            literal = self.trail.literals[position]
            self.saved[variable_of(literal)] = literal
            if self.order.positions[variable_of(literal)] < 0:
                self.order.insert(variable_of(literal))

    def after_sweep(self) -> None:
        """Clauses have been deleted or rewritten. Always follows a `resize` that took variables away."""

    def report(self) -> None:
        """Hands over the counters, after a search."""
        if self.polarity == Polarity.AS_SAVED:
            hand_over(self.statistics, "saved-polarities", cython.address(self.imposed))
        elif self.polarity == Polarity.AS_FALSE:
            hand_over(self.statistics, "false-polarities", cython.address(self.imposed))
