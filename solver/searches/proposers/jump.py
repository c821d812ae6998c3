"""Local search over the values of variables, for clauses of differences.

With the other events fixed, a clause forbids an event one interval, so a sweep finds the event's best time of
all. A step repairs a violated clause by the best such jump, and clauses that resist weigh more. After Cai, Li
and Zhang, "Local Search for SMT on Linear Integer Arithmetic" (2022), and "Feasibility Jump".
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.searches.proposers.jump import Jump, Rise, is_sooner
from cython.cimports.farkas.solver.searches.proposers.precedences import ORIGIN, Event, Precedences, Window
from cython.cimports.farkas.solver.searches.proposers.proposer import Proposer
from cython.cimports.farkas.solver.support.budget import exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.support.random import random_below
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic

TABU_STEPS = cython.declare(cython.int, 3)
STEPS_PER_UNIT = cython.declare(cython.int, 64)  # of the resource limit
STEPS_PER_DECAY = cython.declare(cython.int, 1000)
MOST_NARROWINGS = 100
PROHIBITIVE = cython.declare(cython.long, 1 << 50)


class JumpSearch(Proposer):
    def __init__(self, problem: Precedences, theory: Arithmetic) -> None:
        super().__init__(problem.encoder.engine, theory)
        self.problem = problem
        for _ in range(MOST_NARROWINGS):
            if not self.narrow_windows():
                break
        for window in problem.windows:
            self.times.push_back(max(window.low, min(window.high, 0)))
        self.frozen_until.assign(self.times.size(), 0)
        self.occurrences.resize(self.times.size())
        self.weights.assign(problem.clauses.size(), 1)
        self.places.assign(problem.clauses.size(), -1)
        for clause in range(problem.clauses.size()):
            for precedence in problem.clauses[clause]:
                for event in (precedence.earlier, precedence.later):
                    if self.occurrences[event].empty() or self.occurrences[event].back() != clause:
                        self.occurrences[event].push_back(clause)
            self.review(clause)

    def narrow_windows(self) -> cython.bint:
        """By the units, or else events would flee from a crowd at the price of one clause."""
        has_changed: cython.bint = False
        for clause in range(self.problem.clauses.size()):
            if self.problem.clauses[clause].size() == 1:
                unit = self.problem.clauses[clause][0]
                earlier = cython.address(self.problem.windows[unit.earlier])
                later = cython.address(self.problem.windows[unit.later])
                has_changed |= later.low < earlier.low + unit.gap or earlier.high > later.high - unit.gap
                later.low = max(later.low, earlier.low + unit.gap)
                earlier.high = min(earlier.high, later.high - unit.gap)
        return has_changed

    def solve(self) -> Verdict:
        with cython.nogil:
            while not self.violated.empty() and not exhausted(self.engine.budget):
                self.repair(self.violated[random_below(cython.address(self.random), self.violated.size())])
        if not self.violated.empty():
            return Verdict.UNKNOWN
        self.problem.write(cython.address(self.times), cython.address(self.numbers))
        return self.confirm("jump-answers")

    def repair(self, clause: cython.int) -> None:
        self.steps += 1
        if self.steps % STEPS_PER_UNIT == 0:
            spend(self.engine.budget)
        if self.steps % STEPS_PER_DECAY == 0:
            for each in range(self.weights.size()):
                self.weights[each] = (self.weights[each] + 1) // 2
        best = Jump(ORIGIN, 0, PROHIBITIVE // 2)
        count = 2 * self.problem.clauses[clause].size()
        start = random_below(cython.address(self.random), count)
        for offset in range(count):
            precedence = self.problem.clauses[clause][(start + offset) % count // 2]
            event = precedence.earlier if (start + offset) % 2 else precedence.later
            if event != ORIGIN and self.frozen_until[event] < self.steps:
                self.frozen_until[event] = self.steps  # once is enough
                jump = self.best_jump(event, clause)
                if jump.loss < best.loss:
                    best = jump
        tick(self.engine.budget, 10 + count)
        self.weights[clause] += best.loss >= 0
        if best.event != ORIGIN:
            self.times[best.event] = best.time
            self.frozen_until[best.event] += 1 + random_below(cython.address(self.random), TABU_STEPS)
            for each in self.occurrences[best.event]:
                self.review(each)
            tick(self.engine.budget, self.occurrences[best.event].size())

    def best_jump(self, event: Event, clause: cython.int) -> Jump:
        """To an end of the cheapest stretch where the clause holds, as tight fits leave room for others."""
        window, now = self.problem.windows[event], self.times[event]
        loss: cython.long = 0
        self.rises.clear()
        for each in self.occurrences[event]:
            span = self.forbidden(each, event)
            if span.low <= span.high:
                weight = PROHIBITIVE if each == clause else self.weights[each]
                self.rises.push_back(Rise(span.low, weight))
                self.rises.push_back(Rise(span.high + 1, -weight))
                loss -= self.weights[each] * (span.low <= now <= span.high)
        self.rises.push_back(Rise(window.high + 1, 0))
        sort(self.rises.begin(), self.rises.end(), is_sooner)
        tick(self.engine.budget, self.occurrences[event].size() + 4 * self.rises.size())

        best = Jump(event, now, PROHIBITIVE)
        ties: cython.int = 0
        start = window.low
        for rise in self.rises:
            if rise.time > start:
                if loss <= best.loss:
                    ties = ties + 1 if loss == best.loss else 1
                    choice = random_below(cython.address(self.random), 2 * ties)
                    if choice < 2:
                        best = Jump(event, rise.time - 1 if choice else start, loss)
                start = rise.time
            loss += rise.weight
        return best

    def forbidden(self, clause: cython.int, event: Event) -> Window:
        """The times in the event's window at which the clause would be violated."""
        span = self.problem.windows[event]
        for precedence in self.problem.clauses[clause]:
            if precedence.earlier == event:
                span.low = max(span.low, self.times[precedence.later] - precedence.gap + 1)
            elif precedence.later == event:
                span.high = min(span.high, self.times[precedence.earlier] + precedence.gap - 1)
            elif self.times[precedence.earlier] + precedence.gap <= self.times[precedence.later]:
                return Window(1, 0)
        return span

    def review(self, clause: cython.int) -> None:
        holds: cython.bint = False
        for precedence in self.problem.clauses[clause]:
            holds |= self.times[precedence.earlier] + precedence.gap <= self.times[precedence.later]
        place = self.places[clause]
        if not holds and place < 0:
            self.places[clause] = self.violated.size()
            self.violated.push_back(clause)
        elif holds and place >= 0:
            last = self.violated.back()
            self.violated[place] = last
            self.places[last] = place
            self.violated.pop_back()
            self.places[clause] = -1
