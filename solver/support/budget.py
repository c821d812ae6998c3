"""The flag that every long loop polls. Whoever enforces a limit raises it, and the check answers unknown."""

from cython.cimports.farkas.solver.support.budget import NEVER, Stop


class Budget:
    def __init__(self) -> None:
        self.limit = self.pause_at = NEVER

    @property
    def reason(self) -> int:
        """Why work should stop, as a `Stop`."""
        return self.stop.load()

    @reason.setter
    def reason(self, reason: Stop) -> None:
        self.stop.store(reason)
