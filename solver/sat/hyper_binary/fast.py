"""The main loop of HyperBinFast (Gershman's thesis, algorithm 3).

It merges the cycles of the binary implication graph and probes its roots, until no root is weak: until binary
clauses alone give each root all that propagation gives it. It can stop at any time, and does when it runs out
of its allowance of steps, which grows with each variable that it fixes or replaces (section 2.5.2).
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import BINARY
from cython.cimports.farkas.solver.sat.decisions import Decisions, hand_over
from cython.cimports.farkas.solver.sat.hooks import Preprocessor
from cython.cimports.farkas.solver.sat.hyper_binary.components import Components
from cython.cimports.farkas.solver.sat.hyper_binary.probing import Probing
from cython.cimports.farkas.solver.sat.hyper_binary.substitution import Substitution
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate
from cython.cimports.farkas.solver.sat.propagation import propagate_clauses
from cython.cimports.farkas.solver.sat.trail import DECIDED, assign, is_open
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, tick
from cython.cimports.farkas.solver.support.containers import vector

LEAST_ALLOWANCE = cython.declare(cython.long, 1_000_000)
PASSES_ALLOWED = cython.declare(cython.long, 50)  # over the formula
STEPS_EARNED_PER_VARIABLE = cython.declare(cython.long, 2000)
STEPS_PER_RESOLVENT = cython.declare(cython.long, 50)  # the search pays for each, and there can be n² of them
# It runs again after one new clause for so many steps of a pass, which keeps long dialogues linear.
STEPS_PER_NEW_CLAUSE = cython.declare(cython.long, 64)


class HyperBinFast(Preprocessor):
    def __init__(self, decisions: Decisions, budget: Budget) -> None:
        self.trail = decisions.trail
        self.clauses = decisions.clauses
        self.decisions = decisions
        self.budget = budget
        self.components = Components(self.clauses)
        self.substitution = Substitution(self.clauses, self.components)
        self.probing = Probing(self.clauses)

    def run(self, clauses_given: cython.long) -> cython.bint:
        """If the budget cuts it short, the next search has it use the rest of its allowance."""
        if clauses_given >= self.next_run:
            self.measure()
            self.allowance = LEAST_ALLOWANCE + PASSES_ALLOWED * self.size
            self.next_run = clauses_given + 1 + self.size // STEPS_PER_NEW_CLAUSE
        if not self.may_go_on():
            return True
        self.clock += 1
        self.changed_at.assign(self.clauses.watches.size(), self.clock)
        self.visited_at.assign(self.clauses.watches.size(), 0)
        self.units = 0
        is_consistent = self.converge()
        self.substitution.restore_ties()
        self.decisions.after_sweep()
        self.report()
        return is_consistent

    def converge(self) -> cython.bint:
        while self.simplify():
            if not self.may_go_on():
                return True
            self.find_weak_roots()
            if self.roots.empty():
                self.allowance = 0
                return True
            for root in self.roots:
                if self.may_go_on() and is_open(self.trail, root) and not self.probe(root):
                    return False
        return False

    def simplify(self) -> cython.bint:
        """Until there is no unit and no cycle, or it may not go on. False if the clauses are refuted."""
        while propagate_clauses(self.trail, self.clauses, cython.address(self.conflict)):
            if not self.may_go_on():
                return True
            self.measure()
            self.charge(self.size)
            self.components.find()
            ties = self.substitution.ties.size()
            has_cycles = self.substitution.note_equivalences()
            if self.substitution.is_refuted:
                break
            if not has_cycles and self.units == self.trail.literals.size():
                return True
            self.units = self.trail.literals.size()
            self.equivalences += self.substitution.ties.size() - ties
            self.allowance += STEPS_EARNED_PER_VARIABLE * (self.substitution.ties.size() - ties)
            self.substitution.rewrite()
            self.weaken(cython.address(self.substitution.touched))
            if self.substitution.is_refuted:
                break
        return False

    def find_weak_roots(self) -> None:
        """The graph has no cycle, so one pass from its leaves carries each change up to the roots."""
        has_edges = cython.declare(vector[cython.bint])
        has_edges.resize(self.clauses.watches.size(), False)
        for literal in self.components.finished:
            for watch in self.clauses.watches[negate(literal)]:
                if watch.clause == BINARY:
                    has_edges[literal] = True
                    self.changed_at[literal] = max(self.changed_at[literal], self.changed_at[watch.blocker])
        self.roots.clear()
        for literal in range(has_edges.size()):
            is_root: cython.bint = has_edges[literal] and not has_edges[negate(literal)]
            if is_root and self.changed_at[literal] > self.visited_at[literal]:
                self.roots.push_back(literal)

    def probe(self, root: Literal) -> cython.bint:
        """False if a failed literal refutes the clauses."""
        self.probing.steps = 0
        failed = self.probing.visit(root)
        resolvents = self.probing.resolvents.size() // 2
        self.probes += 1
        self.resolvents += resolvents
        self.charge(self.probing.steps + STEPS_PER_RESOLVENT * resolvents)
        self.weaken(cython.address(self.probing.resolvents))
        if failed == NO_LITERAL:
            self.visited_at[root] = self.clock
            return True
        self.failed_literals += 1
        known = self.trail.literals.size()
        assign(self.trail, negate(failed), DECIDED)
        is_consistent = propagate_clauses(self.trail, self.clauses, cython.address(self.conflict))
        self.allowance += STEPS_EARNED_PER_VARIABLE * (self.trail.literals.size() - known)
        return is_consistent

    def weaken(self, literals: cython.pointer[vector[Literal]]) -> None:
        """Takes the literals of new binary clauses, whose negations have new edges."""
        self.clock += 1
        for literal in literals[0]:
            self.changed_at[negate(literal)] = self.clock
        literals.clear()

    def measure(self) -> None:
        self.size = self.clauses.arena.size()
        for literal in range(self.clauses.watches.size()):
            self.size += 1 + self.clauses.watches[literal].size()

    def charge(self, steps: cython.long) -> None:
        self.allowance -= steps
        tick(self.budget, steps)

    def may_go_on(self) -> cython.bint:
        return self.allowance > 0 and not exhausted(self.budget)

    def report(self) -> None:
        hand_over(self.decisions.statistics, "hyper-binary-probes", cython.address(self.probes))
        hand_over(self.decisions.statistics, "hyper-binary-resolvents", cython.address(self.resolvents))
        hand_over(self.decisions.statistics, "failed-literals", cython.address(self.failed_literals))
        hand_over(self.decisions.statistics, "equivalent-literals", cython.address(self.equivalences))
