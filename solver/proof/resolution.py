"""Follows the engine, and adds each clause that it learns to the resolution graph.

The engine's clauses have no ids, so that it pays nothing for them. A clause is found by a fingerprint of its
literals; one that nobody vouched for is a theory's. A collision could spoil a proof, but never an answer.
"""

import cython
from cython.cimports.farkas.solver.formula.journal import NO_ENTRY, Citation
from cython.cimports.farkas.solver.proof.resolution import KnownClause, RecorderMark
from cython.cimports.farkas.solver.proof.steps import (
    NO_STEP,
    THEORY_LEMMA,
    StepId,
    Steps,
    claims_of,
    premises_of,
)
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.hooks import Recorder, fingerprint_of
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    TRUE_LITERAL,
    Literal,
    negate,
    variable_of,
)
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, DECIDED, is_false, is_true, level_of, reason_of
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


class ResolutionRecorder(Recorder):
    def __init__(self, engine: Engine) -> None:
        """For an engine without clauses."""
        self.steps, self.popped = Steps(), Steps()
        self.trail = engine.trail
        self.analysis = engine.analysis
        self.index = HashIndex()
        self.refutation = NO_STEP
        self.settled = 1  # TRUE_LITERAL
        self.trail.first_reasoned_level = 0
        engine.recorder = self

    def vouch(self, clause: cython.pointer[vector[Literal]], step: StepId) -> None:
        """Names the step that proves a clause, which is a set, before the engine gets it."""
        fingerprint = fingerprint_of(clause.data(), clause.size())
        if self.find(fingerprint) == NO_STEP:
            self.enter(fingerprint, step)

    def admit(self, clause: cython.pointer[vector[Literal]]) -> None:
        self.settle_units()
        self.clause = clause[0]
        make_set(cython.address(self.clause))
        for literal in self.clause:
            if is_true(self.trail, literal) and level_of(self.trail, literal) == 0:
                return
        grounds: Citation = NO_ENTRY if self.journal is None else self.journal.grounds
        self.without_settled(self.step_for(cython.address(self.clause), grounds))

    def note_learned(
        self, conflict: cython.pointer[vector[Literal]], learned: cython.pointer[vector[Literal]]
    ) -> None:
        self.enter(fingerprint_of(learned.data(), learned.size()), self.derive(conflict, learned))

    def note_resolvent(
        self,
        first: cython.pointer[vector[Literal]],
        second: cython.pointer[vector[Literal]],
        resolvent: cython.pointer[vector[Literal]],
    ) -> None:
        self.premises.assign(1, self.step_for(first, NO_ENTRY))
        self.premises.push_back(self.step_for(second, NO_ENTRY))
        self.vouch(resolvent, self.steps.resolve(resolvent, cython.address(self.premises)))

    def note_refuted(self, conflict: cython.pointer[vector[Literal]]) -> None:
        self.settle_units()
        self.clause = conflict[0]
        make_set(cython.address(self.clause))
        self.without_settled(self.step_for(cython.address(self.clause), NO_ENTRY))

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

    def forget(self, mark: RecorderMark) -> None:
        """Once the engine has popped a scope, with its units settled: drops what mentions its variables."""
        self.steps.move_from(mark.steps, self.popped)
        self.survivors.clear()
        for step in range(self.popped.steps.size()):
            self.survivors.push_back(self.keep(step, mark))
        self.index.truncate(mark.known)
        kept = mark.known
        for position in range(mark.known, self.known.size()):
            known = self.known[position]
            if known.step >= mark.steps:
                known.step = self.survivors[known.step - mark.steps]
            if known.step != NO_STEP:
                self.index.add(known.fingerprint)
                self.known[kept] = known
                kept += 1
        self.known.resize(kept)
        self.units.resize(mark.variables)
        self.last_reasons.clear()
        self.settled = self.trail.literals.size()
        for position in range(mark.settled, self.settled):
            variable = variable_of(self.trail.literals[position])
            if self.units[variable] >= mark.steps:
                self.units[variable] = self.survivors[self.units[variable] - mark.steps]
        if self.refutation >= mark.steps:
            self.refutation = self.survivors[self.refutation - mark.steps]

    def keep(self, step: StepId, mark: RecorderMark) -> StepId:
        """One that outlives its premises or its grounds is still true, but becomes a lemma without a hint."""
        old = self.popped.steps[step]
        for position in range(old.size):
            if variable_of(claims_of(self.popped, step)[position]) >= mark.variables:
                return NO_STEP
        is_orphan: cython.bint = old.detail >= mark.entries or ~old.detail >> 1 >= mark.nodes
        is_orphan &= old.rule == THEORY_LEMMA
        self.premises.clear()
        for position in range(old.premise_count):
            premise = premises_of(self.popped, step)[position]
            self.premises.push_back(premise if premise < mark.steps else self.survivors[premise - mark.steps])
            is_orphan |= self.premises.back() == NO_STEP
        if is_orphan:
            old.rule, old.detail, old.premise_count = THEORY_LEMMA, NO_ENTRY, 0
        claims = claims_of(self.popped, step)
        return self.steps.add(old.rule, old.detail, claims, old.size, self.premises.data(), old.premise_count)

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
        self.clause = conflict[0]
        if self.find(fingerprint_of(conflict.data(), conflict.size())) == NO_STEP:
            make_set(cython.address(self.clause))
        self.premises.push_back(self.step_for(cython.address(self.clause), NO_ENTRY))
        reverse(self.premises.begin(), self.premises.end())
        for unit in self.unit_premises:
            self.premises.push_back(unit)
        return self.steps.resolve(goal, cython.address(self.premises))

    def settle_units(self) -> None:
        end = self.trail.level_starts[0] if self.trail.level else self.trail.literals.size()
        self.units.resize(self.trail.owners.size(), NO_STEP)
        self.last_reasons.resize(2 * self.units.size())
        while self.settled < end:
            literal = self.trail.literals[self.settled]
            self.settled += 1
            self.units[variable_of(literal)] = self.without_settled(self.reason_step(literal))
            self.trail.assignments[variable_of(literal)].reason = DECIDED  # so that its clause may go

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
        if reason_of(self.trail, literal) == BY_THEORY:
            self.analysis.theories.recall(literal, cython.address(self.clause))
            make_set(cython.address(self.clause))
        elif reason_of(self.trail, literal) != DECIDED:
            self.clause.swap(self.analysis.antecedents)
            self.analysis.push_antecedents(literal)
            self.clause.swap(self.analysis.antecedents)
        self.clause.push_back(literal)
        fingerprint = fingerprint_of(self.clause.data(), self.clause.size())
        if self.last_reasons[literal].fingerprint != fingerprint:
            self.last_reasons[literal] = KnownClause(
                fingerprint, self.step_for(cython.address(self.clause), NO_ENTRY)
            )
        return self.last_reasons[literal].step

    def step_for(self, clause: cython.pointer[vector[Literal]], grounds: Citation) -> StepId:
        fingerprint = fingerprint_of(clause.data(), clause.size())
        if (step := self.find(fingerprint)) == NO_STEP:
            step = self.steps.axiom(THEORY_LEMMA, grounds, clause)
            self.enter(fingerprint, step)
        return step

    def enter(self, fingerprint: uint64_t, step: StepId) -> None:
        self.index.add(fingerprint)
        self.known.push_back(KnownClause(fingerprint, step))

    def find(self, fingerprint: uint64_t) -> StepId:
        entry = first_candidate(self.index, fingerprint)
        while entry >= 0 and self.known[entry].fingerprint != fingerprint:
            entry = next_candidate(self.index, entry)
        return NO_STEP if entry < 0 else self.known[entry].step
