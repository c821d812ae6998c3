"""What runs on a Dask worker. A desk is the result of a task, so Dask frees its solver along with the check.

Problems, orders and reports pass as bytes, which Dask need not look into.
"""

import pickle
from typing import Any

import distributed

from farkas.frontend import VERSION
from farkas.linked import load_all_compiled
from farkas.solver.cubes.conqueror import Conqueror
from farkas.solver.numbers.heap import Heap
from farkas.solver.support.budget import Budget

LOOK_SECONDS = 0.025  # between two looks at whether a turn is still wanted; each lets Dask have the GIL


class Desk:
    """One for each thread of a worker. They share the problem's bytes and nothing else."""

    def __init__(self, version: str, problem: bytes, number: int) -> None:
        if version != VERSION:
            raise ValueError(f"it has farkas {VERSION}, not {version}")
        load_all_compiled()
        self.problem = problem
        self.number = number
        self.heap = Heap()
        self.budget = Budget()
        self.conqueror: Conqueror | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """Should Dask spill or move it, it starts over."""
        return Desk, (VERSION, self.problem, self.number)

    def take_turn(self, order: bytes) -> bytes:
        worker = distributed.get_worker()
        task = worker.state.tasks[worker.get_current_task()]

        def look() -> float:
            # Dask cannot interrupt a thread, but it marks a task that nobody waits for.
            if task.state == "cancelled":
                raise distributed.Reschedule  # should it be wanted again, a turn cut short is no result
            return LOOK_SECONDS

        self.budget.watch(look)
        try:
            return self.heap.run(self.carry_out, order)
        except BaseException:
            self.conqueror, self.budget = None, Budget()
            raise
        finally:
            self.budget.watch(None)

    def carry_out(self, order: bytes) -> bytes:
        if self.conqueror is None:
            self.conqueror = Conqueror(pickle.loads(self.problem), self.number, self.budget)
        report = self.conqueror.take_turn(pickle.loads(order))
        if report is None:
            raise self.budget.failure
        return pickle.dumps(report)
