"""When to restart. Two modes alternate in growing stretches (Oh, "Between SAT and UNSAT").

The focused mode restarts as soon as recent clauses are worse than usual, which suits refutation.
The stable mode follows the Luby sequence, and leaves the search time to complete a model.
"""

import cython

FIRST_MODE_LENGTH = cython.declare(cython.long, 1000)
LUBY_UNIT = cython.declare(cython.long, 512)
SHORTEST_RUN = cython.declare(cython.long, 20)
GLUE_MARGIN = cython.declare(cython.double, 1.1)
RECENT_WINDOW = cython.declare(cython.long, 32)
USUAL_WINDOW = cython.declare(cython.long, 8192)


class Restarts:
    def __init__(self) -> None:
        self.mode_length = self.mode_end = FIRST_MODE_LENGTH
        self.luby_index = self.luby_value = 1

    def note_conflict(self, glue: cython.int) -> None:
        self.conflicts += 1
        self.recent_glue += (glue - self.recent_glue) / min(self.conflicts, RECENT_WINDOW)
        self.usual_glue += (glue - self.usual_glue) / min(self.conflicts, USUAL_WINDOW)

    def take_if_due(self) -> cython.bint:
        elapsed = self.conflicts - self.last_restart
        if self.conflicts >= self.mode_end:
            if self.stable:
                self.mode_length += self.mode_length // 2
            self.stable = not self.stable
            self.mode_end = self.conflicts + self.mode_length
        elif self.stable:
            if elapsed < LUBY_UNIT * self.luby_value:
                return False
            if self.luby_index & -self.luby_index == self.luby_value:  # Knuth's reluctant doubling
                self.luby_index += 1
                self.luby_value = 1
            else:
                self.luby_value *= 2
        elif elapsed < SHORTEST_RUN or self.recent_glue < GLUE_MARGIN * self.usual_glue:
            return False
        self.last_restart = self.conflicts
        return True
