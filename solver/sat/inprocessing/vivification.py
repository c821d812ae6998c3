"""Shortens clauses by assuming that they fail (Luo and others, "An Effective Learnt Clause Minimization").

The literals are made false one by one, until propagation meets a conflict or makes one of them true. Those
that had no part in that can go. What is left is a clause like any learned one, to a proof and to a pop.
"""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    PERMANENT,
    ClauseRef,
    clause_after,
    clause_at,
    is_reason,
    literals_of,
)
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate, variable_of
from cython.cimports.farkas.solver.sat.propagation import propagate_clauses
from cython.cimports.farkas.solver.sat.trail import DECIDED, is_false, is_true, level_of, reason_of
from cython.cimports.farkas.solver.support.budget import exhausted, tick
from cython.cimports.farkas.solver.support.containers import sort

WORST_GLUE = cython.declare(cython.int, 6)
TICKS_PER_PROPAGATION = cython.declare(cython.long, 16)


class Vivification:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.clauses = engine.clauses

    def run(self, is_permanent: cython.bint, work: cython.long) -> None:
        """From level 0 to level 0, for about so many ticks."""
        end = self.engine.budget.ticks + work
        self.choose_candidates(is_permanent)
        for candidate in self.candidates:
            if self.engine.refuted or self.engine.budget.ticks >= end or exhausted(self.engine.budget):
                break
            self.vivify(cython.cast(ClauseRef, candidate))
        self.retreat(0)
        for reference in self.replaced:
            clause_at(self.clauses, reference).garbage = not is_reason(self.clauses, reference)
        if not self.replaced.empty():
            self.clauses.sweep(0, self.trail.owners.size())

    def choose_candidates(self, is_permanent: cython.bint) -> None:
        """Those that share their most frequent literal come together, and so share its propagation."""
        self.counts.assign(self.trail.values.size(), 0)
        reference: ClauseRef = 0
        while reference < self.clauses.arena.size():
            clause = clause_at(self.clauses, reference)
            if (
                not clause.is_vivified
                and clause.glue <= WORST_GLUE
                and (clause.glue == PERMANENT) == is_permanent
            ):
                self.candidates.push_back(reference)
                for position in range(clause.size):
                    self.counts[literals_of(clause)[position]] += 1
            reference = clause_after(self.clauses, reference)
        for index in range(self.candidates.size()):
            if self.rank_literals(self.candidates[index]):
                self.candidates[index] += self.ranked[0] >> 32 << 32
        sort(self.candidates.begin(), self.candidates.end())

    def rank_literals(self, reference: ClauseRef) -> cython.bint:
        """The frequent ones first. False if the clause holds for good."""
        clause = clause_at(self.clauses, reference)
        self.ranked.clear()
        for position in range(clause.size):
            literal = literals_of(clause)[position]
            if is_true(self.trail, literal) and level_of(self.trail, literal) == 0:
                return False
            count: cython.long = self.counts[literal]
            self.ranked.push_back(literal - (count << 32))
        sort(self.ranked.begin(), self.ranked.end())
        tick(self.engine.budget, 4 * clause.size)
        return True

    def vivify(self, reference: ClauseRef) -> None:
        clause_at(self.clauses, reference).is_vivified = True
        if not self.rank_literals(reference):
            return
        implied = self.assume_failure()
        if implied == NO_LITERAL and self.clash.empty():
            return
        analysis_stack = cython.address(self.engine.analysis.antecedents)
        self.shorter.clear()
        if implied != NO_LITERAL:
            analysis_stack.clear()
            self.engine.analysis.push_antecedents(implied)
            self.clash = analysis_stack[0]
            self.clash.push_back(implied)
            self.shorter.push_back(implied)
        else:
            analysis_stack[0] = self.clash
        self.trace_decisions()
        if self.shorter.size() < self.ranked.size():
            self.replace(reference)
        elif implied == NO_LITERAL:
            self.retreat(self.trail.level - 1)

    def assume_failure(self) -> Literal:
        """The literal that comes true, or else NO_LITERAL, with a false clause in `clash`."""
        level: cython.int = 0
        self.clash.clear()
        for entry in self.ranked:
            literal = cython.cast(Literal, entry)
            if level < self.trail.level and self.decision_after(level) == negate(literal):
                level += 1  # as for the clause before
            elif not is_false(self.trail, literal) or level_of(self.trail, literal) > level:
                self.retreat(level)
                if is_true(self.trail, literal):
                    return literal
                self.engine.decide(negate(literal))
                level += 1
                if not self.propagate():
                    break
        return NO_LITERAL

    def decision_after(self, level: cython.int) -> Literal:
        return self.trail.literals[self.trail.level_starts[level]]

    def propagate(self) -> cython.bint:
        """With the clauses alone. The theories cost more than they shortened."""
        start = self.trail.propagated
        is_consistent = propagate_clauses(self.trail, self.clauses, cython.address(self.clash))
        tick(self.engine.budget, TICKS_PER_PROPAGATION * (self.trail.propagated - start))
        return is_consistent

    def trace_decisions(self) -> None:
        """Adds to `shorter` the literals that were made false to falsify those on the analysis's stack."""
        pending = cython.address(self.engine.analysis.antecedents)
        self.is_seen.resize(self.trail.owners.size(), False)
        while not pending.empty():
            literal = pending.back()
            pending.pop_back()
            if level_of(self.trail, literal) > 0 and not self.is_seen[variable_of(literal)]:
                self.is_seen[variable_of(literal)] = True
                self.seen.push_back(variable_of(literal))
                if reason_of(self.trail, literal) == DECIDED:
                    self.shorter.push_back(literal)
                else:
                    self.engine.analysis.push_antecedents(negate(literal))
        for variable in self.seen:
            self.is_seen[variable] = False
        self.seen.clear()

    def replace(self, reference: ClauseRef) -> None:
        glue: cython.int = min(clause_at(self.clauses, reference).glue, max(self.shorter.size(), 2) - 1)
        if self.engine.recorder is not None:
            self.engine.analysis.glue = glue
            self.engine.recorder.note_learned(cython.address(self.clash), cython.address(self.shorter))
        self.retreat(0)
        self.replaced.push_back(reference)
        successor: ClauseRef = self.clauses.arena.size()
        self.engine.refuted = not self.engine.integrate(cython.address(self.shorter), glue)
        if successor < self.clauses.arena.size():
            clause_at(self.clauses, successor).is_vivified = True
        if not self.engine.refuted and not self.engine.propagate():
            self.engine.refute()

    def retreat(self, level: cython.int) -> None:
        """Unlike the engine's way back, this leaves the saved phases alone."""
        if level < self.trail.level:
            self.trail.backtrack(level)
            self.engine.theories.backtrack(level)
