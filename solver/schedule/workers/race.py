"""One check's workers, from the fork until the last is reaped. The main process searches meanwhile.

A worker writes its answer to a file in memory, only then marks its seat, and signals. The handler stops the
main process's search only for a marked seat. So an answer arrives whole or not at all, and a worker may die
at any moment without the search noticing.
"""

import marshal
import os
from time import sleep

import cython
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.schedule.plan import Lane
from cython.cimports.farkas.solver.schedule.scheduler import Crew
from cython.cimports.farkas.solver.schedule.workers.board import MAIN, Board
from cython.cimports.farkas.solver.schedule.workers.exchange import Exchange
from cython.cimports.farkas.solver.schedule.workers.lifeline import become_worker, open_statm, resident_bytes
from cython.cimports.farkas.solver.schedule.workers.race import current
from cython.cimports.farkas.solver.schedule.workers.starter import Starter
from cython.cimports.farkas.solver.support.budget import NEVER, Stop, ticks_after
from cython.cimports.libc.signal import SIGCHLD, SIGKILL
from cython.cimports.posix.signal import SA_RESTART, sigaction, sigaction_t, sigfillset
from cython.cimports.posix.unistd import _exit

from farkas.solver.schedule.workers.team import Role, Team

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

OUTRUN = cython.declare(cython.int, -1)  # in the budget, beside the `Stop`s that a client may be told
PATIENCE = 4  # solo turns without a conflict, before the search is paused for the fork
RIVAL_SEAT = 1
WAITING_SECONDS = 0.0005


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_child_signal(number: cython.int) -> cython.void:
    if current.first_finisher() != MAIN:
        current.budget.stop.store(OUTRUN)


class Race(Crew):
    """After `finish`, `answer` is a worker's, or None if none had one."""

    def __init__(
        self, team: Team, engine: Engine, cast: "Callable[[], list[Role]]", work: "Callable[[Role], object]"
    ) -> None:
        """A worker calls `work`, which returns what `marshal` takes, or None."""
        self.team = team
        self.cast = cast
        self.work = work
        self.engine = engine
        self.budget = engine.budget
        self.statistics = engine.statistics
        self.processes = {}
        self.files = {}
        self.roles = []
        self.latest_start = ticks_after(self.budget, PATIENCE * team.solo_ticks)
        self.prover = engine.recorder
        engine.recorder = Starter(self.prover, self, self.budget, ticks_after(self.budget, team.solo_ticks))

    def listen(self) -> None:
        global current
        current = self
        action = cython.declare(sigaction_t)
        action.sa_handler = on_child_signal
        action.sa_flags = SA_RESTART
        sigfillset(cython.address(action.sa_mask))
        sigaction(SIGCHLD, cython.address(action), cython.address(self.usual_action))

    def start(self) -> None:
        """Forks as many workers as the system allows."""
        self.has_started = True
        self.engine.recorder = self.prover
        roles = self.roles = self.cast()
        self.listen()
        try:
            self.board = Board(1 + len(roles))
            self.exchange = Exchange(self.engine, self.board)
            for seat, role in enumerate(roles[: self.affordable_workers()], 1):
                self.fork(seat, role)
                if role.shares and self.prover is None:
                    self.engine.recorder = self.exchange
                if self.team.awaited_worker:
                    self.await_last_worker()
        except (OSError, MemoryError):
            self.statistics.count("refused-forks", 1)

    def covers(self, lane: Lane) -> cython.bint:
        """If the rival's worker is lost, the main process takes turns with that lane, as it would alone."""
        return lane == Lane.RIVAL and self.is_running(RIVAL_SEAT) and self.roles[RIVAL_SEAT - 1].is_rival

    def affordable_workers(self) -> int:
        if not self.team.memory_bytes:
            return self.board.size - 1
        statm = open_statm(os.getpid())
        each = max(resident_bytes(statm), 1)
        os.close(statm)
        return max(self.team.memory_bytes // each - 1, 0)

    def fork(self, seat: int, role: Role) -> None:
        parent = os.getpid()
        self.files[seat] = os.memfd_create("answer")
        if process := os.fork():
            self.processes[seat] = process
            self.statistics.count("workers", 1)
            return
        try:
            become_worker(self.board, seat, parent, self.files[seat], self.team.memory_bytes)
            self.budget.pause_at = NEVER
            self.exchange.seat = seat
            if self.prover is None:
                self.engine.recorder = self.exchange
            if role.shares:
                self.exchange.collect()
            self.serve(seat, parent, self.work(role))
            _exit(0)
        finally:
            _exit(1)

    def serve(self, seat: cython.int, parent: int, answer: "Any") -> None:
        if answer is not None and self.team.awaited_worker in (0, seat):
            with open(self.files[seat], "wb") as file:
                file.write(marshal.dumps(answer))
            self.board.seats[seat].has_answer.store(True)
            os.kill(parent, SIGCHLD)  # the system's own comes only once it has freed the memory

    def await_last_worker(self) -> None:
        while self.is_running(len(self.files)) and self.budget.stop.load() == Stop.RUNNING:
            sleep(WAITING_SECONDS)

    def is_running(self, seat: int) -> bool:
        if seat in self.processes:
            self.reap(seat, os.WNOHANG)
        return seat in self.processes

    def reap(self, seat: int, flags: int) -> None:
        process, status, usage = os.wait4(self.processes[seat], flags)
        if process:
            del self.processes[seat]
            self.kilobytes += usage.ru_maxrss
            if status and flags:  # it was not we who ended it
                self.statistics.count("lost-workers", 1)

    def first_finisher(self) -> cython.int:
        for seat in range(MAIN + 1, 0 if self.board is None else self.board.size):
            if self.board.seats[seat].has_answer.load():
                return seat
        return MAIN

    def finish(self) -> None:
        global current
        self.engine.recorder = self.prover
        if not self.has_started:
            return
        for seat in list(self.processes):
            if self.is_running(seat):
                os.kill(self.processes[seat], SIGKILL)
        for seat in list(self.processes):
            self.reap(seat, 0)
        sigaction(SIGCHLD, cython.address(self.usual_action), cython.NULL)
        current = None
        if self.budget.stop.load() == OUTRUN:
            self.budget.stop.store(Stop.RUNNING)
        winner = self.first_finisher()
        if winner != MAIN:
            self.winning_role = self.roles[winner - 1]
            self.exchange.collect()  # for the checks to come
            with open(self.files[winner], "rb", closefd=False) as file:
                file.seek(0)
                self.answer = marshal.loads(file.read())
        for descriptor in self.files.values():
            os.close(descriptor)
        if self.files:
            self.report()

    def report(self) -> None:
        for seat in range(self.board.size):
            self.statistics.count("exported-clauses", self.board.seats[seat].exported)
            self.statistics.count("imported-clauses", self.board.seats[seat].imported)
            self.statistics.count("worker-conflicts", self.board.seats[seat].conflicts if seat != MAIN else 0)
        counters = self.statistics.occasional
        counters["worker-megabytes"] = max(counters.get("worker-megabytes", 0), self.kilobytes >> 10)
