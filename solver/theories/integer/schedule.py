"""When each costly integer technique has its turn.

One that achieves nothing waits for more and more fractional points, and none runs again before the rest of
the solver has done as much work as it took. The lattice step gets stretches of growing length, as its
branches work best among themselves; they never stop coming, which termination relies on.
"""

import cython
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.theories.integer.schedule import (
    CUTS,
    PROOFS,
    TECHNIQUES,
    TIGHTENING,
    Technique,
    Turn,
)

FIRST_STRETCH = cython.declare(cython.long, 30)
CUT_PERIOD = cython.declare(cython.long, 4)
TIGHTENING_PERIOD = cython.declare(cython.long, 3)
PROOF_PERIOD = cython.declare(cython.long, 10)
WAIT_AFTER_FAILURE = cython.declare(cython.long, 3)  # times its work
FREE_TICKS = cython.declare(cython.long, 20_000)


class Schedule:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.restart()

    def restart(self) -> None:
        self.points = 0
        self.running = -1
        self.stretch_start = self.stretch_length = FIRST_STRETCH
        for technique in range(TECHNIQUES):
            self.turns[technique] = Turn(1, 1, 0, 0)
        self.turns[TIGHTENING].least_period = TIGHTENING_PERIOD
        self.turns[CUTS] = Turn(CUT_PERIOD, CUT_PERIOD, CUT_PERIOD, 0)
        self.turns[PROOFS] = Turn(PROOF_PERIOD, PROOF_PERIOD, PROOF_PERIOD, 0)

    def is_due(self, technique: Technique) -> cython.bint:
        turn = self.turns[technique]
        return self.points >= turn.due_point and self.budget.ticks >= turn.due_tick

    def begin(self, technique: Technique) -> cython.bint:
        """Starts the technique's turn if it is due."""
        if not self.is_due(technique):
            return False
        self.running = technique
        self.started = self.budget.ticks
        return True

    def end(self, was_useful: cython.bint) -> cython.bint:
        """Ends the turn under way, if any, and passes on its result."""
        if self.running >= 0:
            turn = cython.address(self.turns[self.running])
            turn.period = max(turn.least_period, turn.period // 2) if was_useful else turn.period * 3 // 2 + 1
            turn.due_point = self.points + turn.period
            work = self.budget.ticks - self.started - FREE_TICKS
            turn.due_tick = self.budget.ticks + (work if was_useful else WAIT_AFTER_FAILURE * work)
            self.running = -1
        return was_useful

    def is_lattice_stretch(self, variables: cython.int) -> cython.bint:
        """Plain branching first gets the time to visit each variable."""
        points = self.points - variables
        if points >= self.stretch_start + 3 * self.stretch_length:
            self.stretch_length *= 2
            self.stretch_start = points + self.stretch_length
        return points >= self.stretch_start
