"""Conflict-driven clause learning modulo theories, under assumptions.

A scope owns the variables made in it. Popping deletes them with every clause that mentions one, and keeps all
else that was learned. That is sound if each clause added in a scope either is guarded by one of its variables
or only defines new ones.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.clauses import PERMANENT, Clauses
from cython.cimports.farkas.solver.sat.decisions import Decisions
from cython.cimports.farkas.solver.sat.engine import Scope, Verdict, is_eliminated
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate, positive, variable_of
from cython.cimports.farkas.solver.sat.propagation import propagate_clauses
from cython.cimports.farkas.solver.sat.reduction import reduce_clauses
from cython.cimports.farkas.solver.sat.restarts import Restarts
from cython.cimports.farkas.solver.sat.theory import Completion, Theories
from cython.cimports.farkas.solver.sat.trail import (
    DECIDED,
    NO_THEORY,
    Trail,
    assign,
    is_false,
    is_open,
    is_true,
    level_of,
)
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.libc.limits import INT_MAX

FIRST_REDUCTION = cython.declare(cython.long, 2000)  # conflicts
TICKS_PER_PROPAGATION = cython.declare(cython.long, 16)
REDUCTION_GROWTH = cython.declare(cython.long, 100)


class Engine:
    def __init__(self, settings: EngineSettings, budget: Budget, statistics: Statistics) -> None:
        self.settings = settings
        self.budget = budget
        self.statistics = statistics
        self.trail = Trail()
        self.clauses = Clauses(self.trail)
        self.theories = Theories(self.trail, budget)
        self.analysis = Analysis(self.trail, self.clauses, self.theories)
        self.restarts = Restarts()
        self.next_reduction = FIRST_REDUCTION
        self.longest_jump = INT_MAX
        self.decisions = Decisions(self.trail, self.clauses, self.theories, settings, statistics)

    def new_literal(self) -> Literal:
        return positive(self.trail.new_variable(NO_THEORY))

    def add_clause(self, literals: cython.pointer[vector[Literal]]) -> None:
        """At level 0. Reorders and shortens `literals`."""
        self.restore_eliminated()
        self.admit_variables()
        self.clauses_given += 1
        self.literals_given += literals.size()
        if not self.integrate(literals, PERMANENT):
            self.refuted = True

    def solve(self) -> Verdict:
        """After SAT the trail and the theories hold the model, until the caller backtracks."""
        self.backtrack(0)
        self.failed.clear()
        if self.preprocessor is not None and not self.refuted:
            self.refuted = not (self.propagate() and self.preprocessor.run(self.clauses_given))
        for assumption in self.assumptions:
            if is_eliminated(self.trail, variable_of(assumption)):
                self.restore_eliminated()
        if self.settings.inprocessing_first and not self.refuted:
            self.inprocess()
        verdict = self.search()
        self.decisions.report()
        return verdict

    def search(self) -> Verdict:
        while not self.refuted:
            if not self.propagate():
                self.learn()
                continue
            if exhausted(self.budget):
                return Verdict.UNKNOWN
            if self.trail.level < self.assumptions.size():
                assumption = self.assumptions[self.trail.level]
                if is_false(self.trail, assumption):
                    self.analysis.failed_assumptions(assumption, cython.address(self.failed))
                    break
                self.decide(assumption)
            elif self.restarts.take_if_due():
                self.statistics.restarts += 1
                self.backtrack(self.assumptions.size())
            elif self.restarts.conflicts >= self.next_reduction:
                self.tidy()
            elif (literal := self.decisions.choose()) != NO_LITERAL:
                self.statistics.decisions += 1
                self.decide(literal)
            else:
                completion = self.theories.complete(cython.address(self.conflict))
                if completion == Completion.SATISFIED and not self.restore_eliminated():
                    return Verdict.SAT
                if completion == Completion.CONFLICT:
                    self.learn()
        return Verdict.UNSAT

    def tidy(self) -> None:
        self.reductions += 1
        self.next_reduction += FIRST_REDUCTION + REDUCTION_GROWTH * self.reductions
        reduce_clauses(self.trail, self.clauses)
        self.decisions.after_sweep()
        self.inprocess()

    def inprocess(self) -> None:
        if self.inprocessor is None and self.make_inprocessor is not None:
            self.load_inprocessor()
        if self.inprocessor is not None:
            self.inprocessor.run(self)

    def load_inprocessor(self) -> None:
        with cython.gil:
            try:
                self.inprocessor = self.make_inprocessor()
            except BaseException as failure:  # an import runs Python code, which may take a signal
                self.budget.fail(failure)

    def restore_eliminated(self) -> cython.bint:
        """Before a model is read, and before the clauses are read or changed. False if there were none."""
        self.undisturbed_since = self.restarts.conflicts
        return self.inprocessor is not None and self.inprocessor.restore_eliminated(self)

    def propagate(self) -> cython.bint:
        """Runs clauses and theories to a fixpoint, budget permitting. False means: see `conflict`."""
        conflict = cython.address(self.conflict)
        while self.admit_lemmas():
            start = self.trail.propagated
            consistent = propagate_clauses(self.trail, self.clauses, conflict)
            self.statistics.propagations += self.trail.propagated - start
            tick(self.budget, TICKS_PER_PROPAGATION * (self.trail.propagated - start))
            if not consistent:
                break
            if not self.theories.propagate(conflict):
                self.statistics.theory_conflicts += 1
                break
            if exhausted(self.budget) or (
                self.trail.propagated == self.trail.literals.size() and self.theories.lemmas.empty()
            ):
                return True
        return False

    def learn(self) -> None:
        self.statistics.conflicts += 1
        spend(self.budget)
        self.admit_variables()
        level: cython.int = 0
        for literal in self.conflict:
            level = max(level, level_of(self.trail, literal))
        if level == 0:
            self.refute()
            return
        self.backtrack(level)  # a theory may notice a conflict late
        level = self.analysis.analyze(cython.address(self.conflict))
        self.decisions.note_resolution(cython.address(self.conflict), self.analysis)
        if self.recorder is not None:
            self.recorder.note_learned(cython.address(self.conflict), cython.address(self.analysis.learned))
        if self.trail.level - level > self.longest_jump and self.analysis.learned.size() > 1:
            level = self.trail.level - 1  # most of what the jump undid would come back (Nadel and Ryvchin)
        self.backtrack(level)
        self.decisions.note_conflict(cython.address(self.analysis.involved))
        self.restarts.note_conflict(self.analysis.glue)
        learned = self.analysis.learned.data()
        size = self.analysis.learned.size()
        assign(
            self.trail,
            learned[0],
            self.clauses.add(learned, size, self.analysis.glue) if size > 1 else DECIDED,
        )

    def refute(self) -> None:
        """`conflict` is false on level 0."""
        self.refuted = True
        if self.recorder is not None:
            self.recorder.note_refuted(cython.address(self.conflict))

    def decide(self, literal: Literal) -> None:
        self.theories.open_level()
        self.trail.open_level()
        if is_open(self.trail, literal):
            assign(self.trail, literal, DECIDED)

    def backtrack(self, level: cython.int) -> None:
        if level < self.trail.level:
            self.admit_variables()
            self.decisions.before_backtrack(level)
            self.trail.backtrack(level)
            self.theories.backtrack(level)

    def admit_variables(self) -> None:
        """Makes room for the variables that the encoder or a theory put on the trail."""
        variables = self.trail.owners.size()
        if self.decisions.saved.size() != variables or not self.trail.promoted.empty():
            self.decisions.resize(variables)
            self.clauses.watches.resize(positive(variables))

    def admit_lemmas(self) -> cython.bint:
        self.admit_variables()
        while self.theories.take_lemma(cython.address(self.lemma)):
            glue: cython.int = (
                PERMANENT if self.theories.took_axiom else min(self.lemma.size(), self.trail.level + 3)
            )
            if not self.integrate(cython.address(self.lemma), glue):
                self.conflict.swap(self.lemma)
                return False
        return True

    def integrate(self, literals: cython.pointer[vector[Literal]], glue: cython.int) -> cython.bint:
        """Adds a clause on any level, and propagates it if it is unit. False if it is falsified."""
        if self.recorder is not None:
            self.recorder.admit(literals)
        sort(literals.begin(), literals.end())
        clause = literals.data()
        size: cython.int = 0
        for literal in literals[0]:
            if size and literal == negate(clause[size - 1]):
                return True
            if not is_open(self.trail, literal) and level_of(self.trail, literal) == 0:
                if is_true(self.trail, literal):
                    return True
            elif not size or literal != clause[size - 1]:
                clause[size] = literal
                size += 1
        literals.resize(size)
        if size == 0:
            return False
        if size == 1:
            self.backtrack(0)
            assign(self.trail, clause[0], DECIDED)
            return True
        if self.trail.level > 0:
            for watched in range(2):
                for position in range(watched + 1, size):
                    if self.watch_rank(clause[position]) > self.watch_rank(clause[watched]):
                        clause[watched], clause[position] = clause[position], clause[watched]
        reason = self.clauses.add(clause, size, glue)
        self.decisions.note_clause(clause, size)
        if is_open(self.trail, clause[0]) and is_false(self.trail, clause[1]):
            assign(self.trail, clause[0], reason)
        return not is_false(self.trail, clause[0])

    def watch_rank(self, literal: Literal) -> cython.int:
        return level_of(self.trail, literal) if is_false(self.trail, literal) else INT_MAX

    def push_scope(self) -> None:
        self.restore_eliminated()
        self.backtrack(0)
        if not self.refuted and not self.propagate():
            self.refute()
        self.scopes.push_back(Scope(self.trail.owners.size(), self.trail.literals.size()))
        self.clauses.push_scope()
        self.theories.push_scope()

    def pop_scope(self) -> None:
        self.restore_eliminated()
        self.backtrack(0)
        self.admit_variables()
        scope = self.scopes.back()
        self.scopes.pop_back()
        self.theories.pop_scope()
        self.clauses.pop_scope(scope.first_variable)
        self.trail.forget_variables(scope.first_variable, scope.trail_size)
        self.decisions.resize(scope.first_variable)
        self.decisions.after_sweep()


class Inprocessor:
    """Works on the clauses in the course of a long search.

    It may eliminate variables. That keeps every refutation sound, but leaves the search with part of a model.
    """

    def run(self, engine: Engine) -> None:
        """After a reduction. It may backtrack, and refute the engine."""

    def restore_eliminated(self, engine: Engine) -> cython.bint:
        """False if there were none. Or else it goes to level 0, with phases that lead back to any model."""
        return False
