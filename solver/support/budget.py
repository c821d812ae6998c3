"""The flag that every long loop polls. Whoever enforces a limit raises it, and the check answers unknown.

The executables do that from signal handlers. A library may have none, so it has the polls call a watcher.
"""

import cython
from cython.cimports.farkas.solver.support.budget import NEVER, Stop
from cython.cimports.posix.time import CLOCK_MONOTONIC_COARSE, clock_gettime, timespec

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def rough_time() -> cython.double:
    """Good to a few milliseconds, and read in a few nanoseconds."""
    time = cython.declare(timespec)
    clock_gettime(CLOCK_MONOTONIC_COARSE, cython.address(time))
    return time.tv_sec + 1e-9 * time.tv_nsec


class Budget:
    def __init__(self) -> None:
        self.limit = self.pause_at = NEVER
        self.watcher: Any = None
        self.failure: Any = None

    @property
    def reason(self) -> int:
        """Why work should stop, as a `Stop`."""
        if self.watcher is not None:
            self.heed_watcher()
        return self.stop.load()

    @reason.setter
    def reason(self, reason: Stop) -> None:
        self.stop.store(reason)

    def watch(self, watcher: "Callable[[], float] | None", seconds: cython.double = 0) -> None:
        """Has it called after so many seconds, with the GIL. It returns the seconds until its next call."""
        self.watcher = watcher
        self.next_look = rough_time() + seconds

    def heed_watcher(self) -> None:
        if rough_time() >= self.next_look and self.stop.load() == Stop.RUNNING:
            self.call_watcher()

    def call_watcher(self) -> None:
        with cython.gil:
            try:
                self.watch(self.watcher, self.watcher())
            except BaseException as failure:  # such as KeyboardInterrupt, which cannot pass the loops
                self.fail(failure)

    def fail(self, failure: BaseException) -> None:
        self.failure = failure
        self.stop.store(Stop.INTERRUPTED)
