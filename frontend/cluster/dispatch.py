"""Keeps each thread of each worker at the turns of one campaign. It runs on the event loop of Dask's client.

A turn is a task that is tied to the worker with the desk. So it is the campaign, and not Dask, that finds a
new worker for the cube of one that is lost.
"""

import asyncio
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import dask
import distributed

from farkas.frontend import VERSION
from farkas.frontend.cluster.desk import Desk
from farkas.frontend.process.limits import FAILED_WORKER, LOST_SCHEDULER, LOST_WORKERS
from farkas.solver.cubes.campaign import Campaign, Seat

LOOK_SECONDS = 0.05  # between two looks at the limits
ROLL_CALL_SECONDS = 0.5
LOSSES_PER_SEAT = (
    3  # with no turn finished in between, after which the problem itself must be what kills them
)
CUT_OFF = "the connection to the scheduler was lost"

Thread = tuple[str, int]  # a worker's address, and a number below its count of threads


class ClusterFailure(Exception):
    def __init__(self, reason: int, detail: str) -> None:
        super().__init__(detail)
        self.reason = reason


class Dispatch:
    def __init__(self, client: distributed.Client, campaign: Campaign, most_seats: int | None) -> None:
        self.client = client
        self.campaign = campaign
        self.most_seats = most_seats
        self.seats: dict[Thread, tuple[Seat, asyncio.Task[None]]] = {}
        self.has_called_roll = False
        self.most_seated = 0
        self.recent_losses = 0

    async def run(self, may_go_on: Callable[[], bool]) -> None:
        """Until the campaign is over, or may not go on. Raises ClusterFailure."""
        with self.submitted(bytes, pickle.dumps(self.campaign.problem)) as self.problem:
            roll_calls = asyncio.create_task(self.call_rolls())
            try:
                while not self.campaign.is_over and may_go_on():
                    self.require_scheduler()
                    tasks = [roll_calls, *self.turn_takers()]
                    await asyncio.wait(tasks, timeout=LOOK_SECONDS, return_when=asyncio.FIRST_COMPLETED)
                    for task in (roll_calls, *self.turn_takers()):
                        if task.done() and not self.campaign.is_over:
                            task.result()
            finally:
                for task in (roll_calls, *self.turn_takers()):
                    task.cancel()

    def turn_takers(self) -> list[asyncio.Task[None]]:
        return [task for _, task in self.seats.values()]

    def require_scheduler(self) -> None:
        if self.client.status != "running":
            raise ClusterFailure(LOST_SCHEDULER, CUT_OFF)

    @contextmanager
    def submitted(
        self, function: Callable[..., object], *arguments: object, on: str | None = None
    ) -> Iterator[Any]:
        """A task that the cluster stops, and forgets, at the end of the block."""
        self.require_scheduler()
        future = self.client.submit(function, *arguments, pure=False, workers=on)
        try:
            yield future
        finally:
            future.release()

    async def call_rolls(self) -> None:
        patience = dask.utils.parse_timedelta(dask.config.get("distributed.comm.timeouts.tcp"))
        while True:
            try:
                threads = await asyncio.wait_for(self.client.nthreads(), patience)
            except TimeoutError:
                raise ClusterFailure(LOST_SCHEDULER, "the scheduler does not answer") from None
            except (OSError, RuntimeError):
                raise ClusterFailure(LOST_SCHEDULER, CUT_OFF) from None
            self.reseat([(address, number) for address, count in threads.items() for number in range(count)])
            self.has_called_roll = True
            await asyncio.sleep(ROLL_CALL_SECONDS)

    def reseat(self, present: list[Thread]) -> None:
        for thread in self.seats.keys() - present:
            seat, task = self.seats.pop(thread)
            task.cancel()
            self.campaign.lose(seat)
            self.recent_losses += 1
        if self.recent_losses > LOSSES_PER_SEAT * self.most_seated:
            raise ClusterFailure(LOST_WORKERS, "workers keep dying before they finish a turn")
        for thread in present:
            if thread not in self.seats and len(self.seats) != self.most_seats:
                seat = self.campaign.join()
                self.seats[thread] = seat, asyncio.create_task(self.take_turns(seat, thread[0]))
        self.most_seated = max(self.most_seated, len(self.seats))

    async def take_turns(self, seat: Seat, address: str) -> None:
        with self.submitted(Desk, VERSION, self.problem, seat.number, on=address) as desk:
            while not self.campaign.is_over:
                order = pickle.dumps(self.campaign.next_order(seat))
                with self.submitted(Desk.take_turn, desk, order, on=address) as turn:
                    self.campaign.note(seat, pickle.loads(await self.result_of(turn, address)))
                self.recent_losses = 0

    async def result_of(self, turn: Any, address: str) -> bytes:
        try:
            # The client fetches many results in one request, which must not be cancelled with any one.
            return await asyncio.shield(turn)
        except Exception as error:
            self.require_scheduler()
            if isinstance(error, distributed.comm.CommClosedError):  # results come by way of the scheduler
                raise ClusterFailure(LOST_SCHEDULER, CUT_OFF) from None
            cause = f"{type(error).__name__}: {error.__cause__ or error}"
            raise ClusterFailure(FAILED_WORKER, f"the worker at {address} failed with {cause}") from None
