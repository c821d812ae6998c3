"""The ordered feasible set of the next variable (section 2.1), as the intervals that clauses forbid it.

A clause counts if each of its literals is false or led by that variable. Then it watches one of the latter,
or has implied it, so there is no need for lists of dominated clauses.
"""

import cython
from cython.cimports.farkas.solver.numbers import delta as D, rational as Q
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.sat.clauses import Clauses
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import is_false, is_open, is_true
from cython.cimports.farkas.solver.searches.gdpll.feasible import (
    Interval,
    Premise,
    premise_literal,
    premise_size,
    reason_premise,
)
from cython.cimports.farkas.solver.searches.gdpll.structure import (
    AFTER,
    AT,
    BEFORE,
    NO_ANCHOR,
    Cut,
    Structure,
    cut_at,
    end_of_line,
    leader_of,
    precedes,
)
from cython.cimports.farkas.solver.support.budget import Budget, tick
from cython.cimports.farkas.solver.theories.forms import Column

STRIDE_BITS_PER_MOVE = cython.declare(cython.int, 4)
MOST_MOVES = cython.declare(cython.int, 15)


class FeasibleSet:
    def __init__(self, clauses: Clauses, structure: Structure, budget: Budget) -> None:
        self.trail = clauses.trail
        self.clauses = clauses
        self.structure = structure
        self.budget = budget

    def correct(self, leader: Column) -> cython.bint:
        """Moves the variable into its feasible set, if it is outside. False if that is empty: see `chain`."""
        self.leader = leader
        self.intervals.clear()
        self.structure.cut_line(leader)
        for variable in self.structure.led[leader]:
            self.collect(positive(variable))
            self.collect(negate(positive(variable)))
        reach = self.cover_from(cut_at(self.structure.values[leader], AT, leader))
        if self.chain.empty():
            return True
        if reach.infinity:
            reach = self.cover_from(end_of_line(-1))
            if reach.infinity > 0:
                return False
        self.structure.values[leader] = self.value_in_gap(reach)
        self.mutations += 1
        return True

    def collect(self, literal: Literal) -> None:
        if is_true(self.trail, literal):
            self.forbid(reason_premise(self.trail, literal), literal)
        elif is_open(self.trail, literal):
            tick(self.budget, self.clauses.watches[literal].size())
            for watch in self.clauses.watches[literal]:
                if not is_true(self.trail, watch.blocker):
                    self.forbid(Premise(watch.clause, literal, watch.blocker), NO_LITERAL)

    def forbid(self, premise: Premise, implied: Literal) -> None:
        """Adds the clause's interval, if it counts: past all its upper bounds, and short of all its lower."""
        interval = Interval(end_of_line(-1), end_of_line(1), premise)
        for position in range(premise_size(self.clauses, premise)):
            tick(self.budget, 1)
            literal = premise_literal(self.clauses, premise, position)
            if is_false(self.trail, literal):
                continue
            if leader_of(self.structure, literal) != self.leader:
                return
            if literal != implied and is_true(self.trail, literal):
                return
            cut = cython.address(self.structure.cuts[variable_of(literal)])
            if is_negated(literal):
                if precedes(cut[0], interval.end):
                    interval.end = cut[0]
            elif precedes(interval.start, cut[0]):
                interval.start = cut[0]
        if precedes(interval.start, interval.end):
            self.intervals.push_back(interval)

    def cover_from(self, reach: Cut) -> Cut:
        """How far the intervals stretch without a gap. Each link goes furthest, so its clause is minimal."""
        self.chain.clear()
        while reach.infinity <= 0:
            tick(self.budget, 2 * self.intervals.size())
            start = reach
            furthest: cython.int = -1
            for index in range(self.intervals.size()):
                interval = cython.address(self.intervals[index])
                if precedes(reach, interval.end) and not precedes(start, interval.start):
                    furthest, reach = index, interval.end
            if furthest < 0:
                break
            self.chain.push_back(self.intervals[furthest].premise)
        return reach

    def value_in_gap(self, start: Cut) -> DeltaRational:
        """Stays close to the end that the later variable sets.

        The other end tends to stand for a whole path of variables still to come, which need the room.
        """
        end = end_of_line(1)
        for index in range(self.intervals.size()):
            interval = cython.address(self.intervals[index])
            if precedes(start, interval.start) and precedes(interval.start, end):
                end = interval.start
        if start.anchor == end.anchor == NO_ANCHOR:
            self.moves.resize(self.structure.values.size(), 0)
            self.moves[self.leader] = min(self.moves[self.leader] + 1, MOST_MOVES)
            if self.moves[self.leader] > 1:
                return self.value_with_room(start, end)
        step = D.of(1) if self.structure.is_integral else D.make(Q.of(0), Q.of(1))
        if not start.infinity and start.anchor <= end.anchor:
            value = start.value if start.side == BEFORE else D.add(start.value, step)
        else:
            value = end.value if end.side == AFTER else D.subtract(end.value, step)
        point = cut_at(value, AT, self.leader)
        return value if precedes(start, point) and precedes(point, end) else midpoint(start, end)

    def value_with_room(self, start: Cut, end: Cut) -> DeltaRational:
        """Bisects, or strides ever further: else each link of a chain may push its root a little more."""
        stride = D.of(cython.cast(cython.long, 1) << (STRIDE_BITS_PER_MOVE * self.moves[self.leader]))
        if end.infinity:
            return D.add(start.value, stride)
        if start.infinity:
            return D.subtract(end.value, stride)
        middle = midpoint(start, end)
        return D.whole(D.ceiling(middle)) if self.structure.is_integral else middle


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def midpoint(start: Cut, end: Cut) -> DeltaRational:
    return D.scale(D.add(start.value, end.value), Q.invert(Q.of(2)))
