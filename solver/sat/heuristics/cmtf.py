"""Clause-Move-To-Front (Gershman's thesis, 3.3): decide in the foremost learned clause that is not satisfied.

Learned clauses that take part in a resolution move up behind their resolvent, so that the search refines
one abstraction at a time. When all learned clauses are satisfied, VMTF decides.
"""

import cython
from cython.cimports.farkas.solver.sat.analysis import Analysis
from cython.cimports.farkas.solver.sat.clauses import PERMANENT, clause_at, literals_of
from cython.cimports.farkas.solver.sat.decisions import Decisions, hand_over
from cython.cimports.farkas.solver.sat.heuristics.clause_list import NO_ENTRY, ClauseList
from cython.cimports.farkas.solver.sat.heuristics.vmtf import Vmtf
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, Variable
from cython.cimports.farkas.solver.sat.trail import BY_THEORY, other_literal, reason_of
from cython.cimports.farkas.solver.settings import EngineSettings
from cython.cimports.farkas.solver.support.containers import vector

from farkas.solver.sat.heuristics.scores import scores_for

MOVED_PER_CONFLICT = cython.declare(cython.int, 8)  # the thesis says only that it is bounded


class Cmtf(Vmtf):
    def configure(self, settings: EngineSettings) -> None:
        super().configure(settings)
        self.scores = scores_for(settings, self.trail)
        self.learned = ClauseList(self.trail)

    def pick(self) -> Literal:
        literal = self.learned.pick(self.scores)
        if literal == NO_LITERAL:
            return Vmtf.pick(self)
        self.clause_picks += 1
        return literal

    def resize(self, variables: cython.int) -> None:
        Vmtf.resize(self, variables)
        self.scores.resize(variables)

    def note_clause(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        Vmtf.note_clause(self, literals, size)
        self.scores.note_clause(literals, size)

    def note_resolution(self, conflict: cython.pointer[vector[Literal]], analysis: Analysis) -> None:
        Vmtf.note_resolution(self, conflict, analysis)
        self.scores.note_resolution(analysis)
        moved: cython.int = self.move(conflict.data(), conflict.size())
        for position in range(analysis.resolved.size() - 1):  # the last one's reason takes no part
            if moved == MOVED_PER_CONFLICT:
                break
            moved += self.move_reason(analysis.resolved[position])
        self.moves += moved
        self.learned.add(analysis.learned.data(), analysis.learned.size())

    def note_conflict(self, involved: cython.pointer[vector[Variable]]) -> None:
        Vmtf.note_conflict(self, involved)
        self.scores.note_conflict()

    def before_backtrack(self, level: cython.int) -> None:
        Decisions.before_backtrack(self, level)
        self.scores.before_backtrack(level)
        self.learned.rewind()

    def after_sweep(self) -> None:
        self.learned.follow(self.clauses)

    def report(self) -> None:
        Vmtf.report(self)
        self.scores.report(self.statistics)
        hand_over(self.statistics, "cmtf-decisions", cython.address(self.clause_picks))
        hand_over(self.statistics, "cmtf-moves", cython.address(self.moves))

    def move(self, literals: cython.pointer[Literal], size: cython.int) -> cython.bint:
        """False if the clause is not a learned one."""
        entry = self.learned.find(literals, size)
        if entry != NO_ENTRY:
            self.learned.move_to_front(entry)
        return entry != NO_ENTRY

    def move_reason(self, literal: Literal) -> cython.bint:
        reason = reason_of(self.trail, literal)
        if reason == BY_THEORY:
            return False
        if reason >= 0:
            clause = clause_at(self.clauses, reason)
            return clause.glue != PERMANENT and self.move(literals_of(clause), clause.size)
        self.reason.assign(1, literal)
        self.reason.push_back(other_literal(reason))
        return self.move(self.reason.data(), 2)
