"""--verbose: a line of counters now and then during a check, and one at its end.

The limits' timer calls it, in a signal handler. So the search has no hook for it and cannot tell that it is
watched, and nothing here may allocate or wait.
"""

import cython
from cython.cimports.farkas.frontend.process.limits import Limits, Observer, now
from cython.cimports.farkas.frontend.process.output import write_all
from cython.cimports.farkas.frontend.process.system import POLLOUT, poll, pollfd
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.libc.math import INFINITY

# A pause lasts half as long as the check has so far, within these bounds in seconds.
SHORTEST_PAUSE = cython.declare(cython.double, 0.25)
LONGEST_PAUSE = cython.declare(cython.double, 10.0)


def relay(limits: Limits, state: str, is_last: bool) -> None:
    """Reports on a search that other processes have taken over, if the check under way is watched."""
    if not isinstance(limits.observer, Progress):
        return
    progress = cython.cast(Progress, limits.observer)
    text: bytes = state.encode()
    progress.is_relaying = progress.due < INFINITY
    if progress.is_relaying and (progress.take_if_due() or is_last):
        progress.report(text)


class Progress(Observer):
    """Serves one check."""

    def __init__(self, limits: Limits, statistics: Statistics) -> None:
        self.limits = limits
        self.statistics = statistics
        self.began = now()
        self.due = self.began + SHORTEST_PAUSE
        limits.observe(self)

    def tick(self) -> None:
        if not self.is_relaying and self.take_if_due():
            self.report("searching")

    def take_if_due(self) -> cython.bint:
        time = now()
        if time < self.due:
            return False
        self.due = time + min(max((time - self.began) / 2, SHORTEST_PAUSE), LONGEST_PAUSE)
        return True

    def conclude(self, answer: str) -> None:
        self.due, self.is_relaying = INFINITY, False
        state: bytes = answer.encode()
        self.report(state)

    def report(self, state: cython.p_const_char) -> None:
        self.length = 0
        self.add_text("c " if self.limits.output.is_dimacs else "; ")
        tenths = cython.cast(cython.long, 10 * (now() - self.limits.start))
        self.add_number(tenths // 10)
        self.add_text(".")
        self.add_number(tenths % 10)
        self.add_text(" s ")
        self.add_text(state)
        if not self.is_relaying:
            self.add_counters()
        self.add_text("\n")
        request = pollfd(self.limits.output.diagnostic, POLLOUT, 0)  # a full pipe must not hold the search up
        if poll(cython.address(request), 1, 0) > 0:
            write_all(self.limits.output.diagnostic, self.line, self.length)

    def add_counters(self) -> None:
        self.add_count(self.statistics.conflicts, " conflicts")
        self.add_count(self.statistics.decisions, " decisions")
        self.add_count(self.statistics.propagations, " propagations")
        self.add_count(self.statistics.restarts, " restarts")
        self.add_count(self.statistics.pivots, " pivots")
        self.add_count(self.statistics.edges, " edges")
        self.add_count(self.statistics.branches, " branches")
        self.add_count(self.statistics.gomory_cuts, " cuts")
        self.add_count(self.limits.resident_bytes() >> 20, " MB")

    def add_count(self, count: cython.long, unit: cython.p_const_char) -> None:
        if count:
            self.add_text(", ")
            self.add_number(count)
            self.add_text(unit)

    def add_number(self, number: cython.long) -> None:
        if number >= 10:
            self.add_number(number // 10)
        self.line[self.length] = ord("0") + number % 10
        self.length += 1

    def add_text(self, text: cython.p_const_char) -> None:
        while text[0]:
            self.line[self.length] = text[0]
            self.length += 1
            text += 1
