"""Follows the engine, and adds each clause that it learns to the resolution graph.

The engine's clauses have no ids, so that it pays nothing for them. A clause is found by a fingerprint of its
literals; one that nobody vouched for is a theory's. A collision could spoil a proof, but never an answer.
"""

import cython
from cython.cimports.farkas.solver.proof.resolution import KnownClause
from cython.cimports.farkas.solver.proof.steps import NO_STEP, THEORY_LEMMA, StepId, Steps
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.hooks import Recorder
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    TRUE_LITERAL,
    Literal,
    negate,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import DECIDED, is_false, is_true, level_of, reason_of
from cython.cimports.farkas.solver.support.containers import reverse, sort, vector
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, next_candidate
from cython.cimports.libc.stdint import uint64_t


def make_set(clause: cython.pointer[vector[Literal]]) -> None:
    """Sorts, and drops repeats and FALSE_LITERAL."""
    sort(clause.begin(), clause.end())
    kept: cython.int = 0
    for literal in clause[0]:
        if literal != FALSE_LITERAL and (kept == 0 or literal != clause[0][kept - 1]):
            clause[0][kept] = literal
            kept += 1
    clause.resize(kept)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def fingerprint_of(clause: cython.pointer[vector[Literal]]) -> uint64_t:
    """The same in any order."""
    total: uint64_t = 0
    multiplier: uint64_t = 0x5851F42D4C957F2D
    for literal in clause[0]:
        scrambled: uint64_t = (literal + 1) * multiplier
        scrambled = (scrambled ^ (scrambled >> 31)) * multiplier
        total += scrambled ^ (scrambled >> 29)
    return total


class ResolutionRecorder(Recorder):
    def __init__(self, engine: Engine) -> None:
        """For an engine without clauses, which never pops a scope."""
        self.steps = Steps()
        self.trail = engine.trail
        self.analysis = engine.analysis
        self.index = HashIndex()
        self.refutation = NO_STEP
        self.settled = 1  # TRUE_LITERAL
        self.trail.first_reasoned_level = 0
        engine.recorder = self

    def vouch(self, clause: cython.pointer[vector[Literal]], step: StepId) -> None:
        """Names the step that proves a clause, which is a set, before the engine gets it."""
        fingerprint = fingerprint_of(clause)
        if self.find(fingerprint) == NO_STEP:
            self.index.add(fingerprint)
            self.known.push_back(KnownClause(fingerprint, step))

    def admit(self, clause: cython.pointer[vector[Literal]]) -> None:
        self.settle_units()
        self.clause = clause[0]
        make_set(cython.address(self.clause))
        for literal in self.clause:
            if is_true(self.trail, literal) and level_of(self.trail, literal) == 0:
                return
        self.without_settled(self.step_for(cython.address(self.clause)))

    def note_learned(
        self, conflict: cython.pointer[vector[Literal]], learned: cython.pointer[vector[Literal]]
    ) -> None:
        self.vouch(learned, self.derive(conflict, learned))

    def note_refuted(self, conflict: cython.pointer[vector[Literal]]) -> None:
        self.settle_units()
        self.clause = conflict[0]
        self.without_settled(self.step_for(cython.address(self.clause)))

    def refute_assumptions(self, failed: cython.pointer[vector[Literal]]) -> StepId:
        """Proves that not all the failed assumptions hold. NO_STEP if one is false, or two are opposite."""
        if failed.empty():
            return self.refutation
        self.settle_units()
        implied = negate(failed[0][0])
        if level_of(self.trail, implied) == 0:
            return NO_STEP if implied == TRUE_LITERAL else self.units[variable_of(implied)]
        if reason_of(self.trail, implied) == DECIDED:
            return NO_STEP
        self.reason_step(implied)
        reason = self.clause
        goal = cython.declare(vector[Literal])
        for assumption in failed[0]:
            goal.push_back(negate(assumption))
        return self.derive(cython.address(reason), cython.address(goal))

    def derive(
        self, conflict: cython.pointer[vector[Literal]], goal: cython.pointer[vector[Literal]]
    ) -> StepId:
        """Resolves a clause with the reasons of its literals until only those of the goal are left."""
        self.settle_units()
        self.stamps.resize(self.trail.owners.size(), 0)
        self.stamp += 1
        for literal in goal[0]:
            self.stamps[variable_of(literal)] = self.stamp
        self.premises.clear()
        self.unit_premises.clear()
        self.unvisited = conflict[0]
        while not self.unvisited.empty():
            literal = self.unvisited.back()
            self.unvisited.pop_back()
            if literal < 0:
                self.premises.push_back(~literal)
            elif self.stamps[variable_of(literal)] != self.stamp:
                self.stamps[variable_of(literal)] = self.stamp
                if level_of(self.trail, literal) == 0:
                    self.unit_premises.push_back(self.units[variable_of(literal)])
                    continue
                self.unvisited.push_back(~self.reason_step(negate(literal)))
                for antecedent in self.clause:
                    if self.stamps[variable_of(antecedent)] != self.stamp:
                        self.unvisited.push_back(antecedent)
        self.premises.push_back(self.step_for(conflict))
        reverse(self.premises.begin(), self.premises.end())
        for unit in self.unit_premises:
            self.premises.push_back(unit)
        return self.steps.resolve(goal, cython.address(self.premises))

    def settle_units(self) -> None:
        end = self.trail.level_starts[0] if self.trail.level else self.trail.literals.size()
        self.units.resize(self.trail.owners.size(), NO_STEP)
        while self.settled < end:
            literal = self.trail.literals[self.settled]
            self.settled += 1
            self.units[variable_of(literal)] = self.without_settled(self.reason_step(literal))

    def without_settled(self, step: StepId) -> StepId:
        """Resolves away the literals of `clause` that are false for good, as the engine drops them."""
        self.claims.clear()
        self.premises.assign(1, step)
        for literal in self.clause:
            if is_false(self.trail, literal) and level_of(self.trail, literal) == 0:
                self.premises.push_back(self.units[variable_of(literal)])
            else:
                self.claims.push_back(literal)
        if self.premises.size() > 1:
            step = self.steps.resolve(cython.address(self.claims), cython.address(self.premises))
            self.vouch(cython.address(self.claims), step)
        if self.claims.empty():
            self.refutation = step
        return step

    def reason_step(self, literal: Literal) -> StepId:
        """Leaves the reason in `clause`. A literal on level 0 that seems decided was a unit clause."""
        self.clause.clear()
        if reason_of(self.trail, literal) != DECIDED:
            self.clause.swap(self.analysis.antecedents)
            self.analysis.push_antecedents(literal)
            self.clause.swap(self.analysis.antecedents)
        self.clause.push_back(literal)
        return self.step_for(cython.address(self.clause))

    def step_for(self, clause: cython.pointer[vector[Literal]]) -> StepId:
        step = self.find(fingerprint_of(clause))
        if step == NO_STEP:
            step = self.steps.axiom(THEORY_LEMMA, 0, clause)
            self.vouch(clause, step)
        return step

    def find(self, fingerprint: uint64_t) -> StepId:
        entry = first_candidate(self.index, fingerprint)
        while entry >= 0 and self.known[entry].fingerprint != fingerprint:
            entry = next_candidate(self.index, entry)
        return NO_STEP if entry < 0 else self.known[entry].step
