"""Starts the workers from within a search, at the first conflict after its solo turn.

This way the main process takes the very steps that it would alone. A worker never returns from the call: it
drops the conflict and solves from level 0.
"""

import cython
from cython.cimports.farkas.solver.sat.hooks import Recorder
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.schedule.scheduler import Crew
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector


class Starter(Recorder):
    def __init__(self, prover: Recorder | None, crew: Crew, budget: Budget, due: cython.long) -> None:
        self.prover = prover
        self.crew = crew
        self.budget = budget
        self.due = due

    def admit(self, clause: cython.pointer[vector[Literal]]) -> None:
        if self.prover is not None:
            self.prover.admit(clause)

    def note_resolvent(
        self,
        first: cython.pointer[vector[Literal]],
        second: cython.pointer[vector[Literal]],
        resolvent: cython.pointer[vector[Literal]],
    ) -> None:
        if self.prover is not None:
            self.prover.note_resolvent(first, second, resolvent)

    def note_refuted(self, conflict: cython.pointer[vector[Literal]]) -> None:
        if self.prover is not None:
            self.prover.note_refuted(conflict)

    def note_learned(
        self, conflict: cython.pointer[vector[Literal]], learned: cython.pointer[vector[Literal]]
    ) -> None:
        if self.prover is not None:
            self.prover.note_learned(conflict, learned)
        if self.due <= self.budget.ticks < self.crew.latest_start:
            self.budget.pause_at = self.crew.turn_end
            with cython.gil:
                crew = self.crew  # which lets go of this object
                crew.start()
