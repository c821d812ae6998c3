"""Time, memory and resource limits, and Ctrl-C.

Signal handlers raise the budget's flag, which the solver polls, and only while it is solving. Whatever cannot
be stopped that way (reading, or growth far past the memory limit) ends the process with a last `unknown`.

Two timers serve. The wall clock's rings at the next deadline. One on processor time ticks when there is a
memory limit to watch, progress to report, or the run is over its time, and so costs nothing while a client
thinks.
"""

import posix  # `os` is slow to import

import cython
from cython.cimports.farkas.frontend.process.allocation import call_when_exhausted
from cython.cimports.farkas.frontend.process.limits import Phase, enforced
from cython.cimports.farkas.frontend.process.output import ExitCode, Output, write_all
from cython.cimports.farkas.frontend.process.system import POLLOUT, poll, pollfd
from cython.cimports.farkas.solver.support.budget import Budget, Stop
from cython.cimports.libc import errno
from cython.cimports.libc.limits import LONG_MAX
from cython.cimports.libc.math import INFINITY
from cython.cimports.libc.signal import SIG_DFL, SIGALRM, SIGCHLD, SIGINT, SIGPROF, signal
from cython.cimports.libc.stdlib import strtol
from cython.cimports.libc.string import strlen
from cython.cimports.posix.signal import (
    SA_RESTART,
    SIG_UNBLOCK,
    kill,
    sigaction,
    sigaction_t,
    sigaddset,
    sigemptyset,
    sigfillset,
    sigprocmask,
    sigset_t,
)
from cython.cimports.posix.time import (
    CLOCK_MONOTONIC,
    ITIMER_PROF,
    ITIMER_REAL,
    clock_gettime,
    itimerval,
    setitimer,
    timespec,
)
from cython.cimports.posix.unistd import _exit, getpid, pread

from farkas.frontend.options.table import OptionError

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

TICK = cython.declare(cython.double, 0.01)
LONGEST_TIMER = cython.declare(cython.double, 1e8)
# After the run's deadline, a client has this long to ask why, and we have so many ticks to tell it.
OVERTIME = cython.declare(cython.double, 1.0)
OVERTIME_TICKS = cython.declare(cython.int, 8)
# A second Ctrl-C ends the process, if the first has gone unheeded for this long.
PATIENCE = cython.declare(cython.double, 0.2)
# A process is ended at one and a half times its memory limit, plus this.
MEMORY_MARGIN = cython.declare(cython.long, 32 << 20)
MEMORY_FILE = "/proc/self/statm"
PAGE_SIZE = cython.declare(cython.long, posix.sysconf("SC_PAGE_SIZE"))

# Beside the `Stop`s: how a cluster can fail a check.
LOST_SCHEDULER, LOST_WORKERS, FAILED_WORKER = range(100, 103)
OUT_OF_MEMORY = Stop.MEMORY  # for code that is not compiled
REASONS = {
    Stop.TIMEOUT: "timeout",
    Stop.MEMORY: "memout",
    Stop.RESOURCES: "resourceout",
    Stop.INTERRUPTED: "interrupted",
    LOST_SCHEDULER: "scheduler-lost",
    LOST_WORKERS: "workers-lost",
    FAILED_WORKER: "worker-failed",
}


def peak_megabytes() -> float:
    """From /proc, because `getrusage` counts what the parent held before `exec`."""
    if not posix.access("/proc/self/status", posix.R_OK):
        return 0.0
    with open("/proc/self/status", "rb") as status:
        return int(status.read().partition(b"VmHWM:")[2].split()[0]) / 1024


def now() -> cython.double:
    time = cython.declare(timespec)
    clock_gettime(CLOCK_MONOTONIC, cython.address(time))
    return time.tv_sec + 1e-9 * time.tv_nsec


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def set_timer(timer: cython.int, seconds: cython.double) -> cython.void:
    """To ring once, or never if `seconds` is infinite."""
    setting = cython.declare(itimerval)
    microseconds: cython.long = 0
    if seconds < LONGEST_TIMER:
        microseconds = max(cython.cast(cython.long, seconds * 1e6), 0) + 1
    setting.it_interval.tv_sec = setting.it_interval.tv_usec = 0
    setting.it_value.tv_sec = microseconds // 1_000_000
    setting.it_value.tv_usec = microseconds % 1_000_000
    setitimer(timer, cython.address(setting), cython.NULL)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_alarm() -> cython.void:
    time = now()
    has_overtime: cython.bint = not enforced.says_timeout or enforced.phase.load() == Phase.SOLVING
    if time >= enforced.deadline + (OVERTIME if has_overtime else 0):
        enforced.give_up()
    enforced.stop(Stop.TIMEOUT)
    if time < enforced.deadline:
        set_timer(ITIMER_REAL, enforced.deadline - time)
    else:
        enforced.overtime_ticks.store(max(enforced.overtime_ticks.load(), 1))
        set_timer(ITIMER_REAL, enforced.deadline + OVERTIME - time)
        set_timer(ITIMER_PROF, TICK)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_tick() -> cython.void:
    ticks = enforced.overtime_ticks.load()
    if ticks >= OVERTIME_TICKS:
        enforced.give_up()
    enforced.overtime_ticks.store(ticks + (ticks > 0))
    if enforced.memory_bytes:
        excess = enforced.resident_bytes() - enforced.memory_bytes
        if excess > enforced.memory_bytes // 2 + MEMORY_MARGIN:
            enforced.give_up()
        if excess > 0:
            enforced.stop(Stop.MEMORY)
    if enforced.phase.load() == Phase.SOLVING and enforced.observer is not None:
        enforced.observer.tick()
    set_timer(ITIMER_PROF, TICK)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_interrupt() -> cython.void:
    """A waiting process ignores it: the client meant a check that has just ended."""
    if enforced.phase.load() == Phase.WAITING:
        return
    if not enforced.interrupted.load():
        enforced.interruption_time = now()
    elif now() > enforced.interruption_time + PATIENCE:
        signal(SIGINT, SIG_DFL)
        kill(getpid(), SIGINT)
    enforced.interrupted.store(True)
    enforced.stop(Stop.INTERRUPTED)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_signal(number: cython.int) -> cython.void:
    saved = errno.errno
    if number == SIGALRM:
        on_alarm()
    elif number == SIGPROF:
        on_tick()
    else:
        on_interrupt()
    errno.errno = saved


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_failed_allocation() -> cython.void:
    enforced.output.exit_code = ExitCode.ERROR_REPORTED
    enforced.answered_overtime.store(False)
    is_solving: cython.bint = enforced.phase.load() == Phase.SOLVING
    if enforced.output.is_dimacs:
        enforced.exit_with(
            "c error: out of memory\ns UNKNOWN\n" if is_solving else "c error: out of memory\n"
        )
    enforced.exit_with('unknown\n(error "out of memory")\n' if is_solving else '(error "out of memory")\n')


class Observer:
    def tick(self) -> None:
        """Called from a signal handler, every TICK of processor time while solving."""


class Limits:
    def __init__(self, output: Output) -> None:
        self.budget = Budget()
        self.output = output
        self.start = now()
        self.deadline = INFINITY
        self.memory_file = -1

    def enforce(self, milliseconds: cython.long, megabytes: cython.long) -> None:
        """Takes over the process's signals and failed allocations, with these limits on the whole run."""
        global enforced
        enforced = self
        self.catch_signals()
        call_when_exhausted(on_failed_allocation)
        if milliseconds:
            self.deadline = self.start + 1e-3 * milliseconds
            set_timer(ITIMER_REAL, self.deadline - now())
        if megabytes:
            if not posix.access(MEMORY_FILE, posix.R_OK):
                raise OptionError(f"a memory limit needs {MEMORY_FILE}")
            self.memory_bytes = min(megabytes, LONG_MAX >> 21) << 20
            self.start_ticking()

    def observe(self, observer: Observer) -> None:
        """Between checks. It takes the place of any earlier one."""
        if self.observer is None and enforced is self:
            self.start_ticking()
        self.observer = observer

    def start_ticking(self) -> None:
        if self.memory_file < 0 and posix.access(MEMORY_FILE, posix.R_OK):
            self.memory_file = posix.open(MEMORY_FILE, posix.O_RDONLY)
        set_timer(ITIMER_PROF, TICK)

    def catch_signals(self) -> None:
        """A process inherits its parent's mask, and what the parent ignores. Workers report by SIGCHLD."""
        action = cython.declare(sigaction_t)
        action.sa_handler = on_signal
        action.sa_flags = SA_RESTART
        sigfillset(cython.address(action.sa_mask))
        for number in (SIGALRM, SIGPROF, SIGINT):
            sigaction(number, cython.address(action), cython.NULL)
        signal(SIGCHLD, SIG_DFL)
        needed = cython.declare(sigset_t)
        sigemptyset(cython.address(needed))
        for number in (SIGALRM, SIGPROF, SIGINT, SIGCHLD):
            sigaddset(cython.address(needed), number)
        sigprocmask(SIG_UNBLOCK, cython.address(needed), cython.NULL)

    def wait_for(self, read: "Callable[[], bytes]") -> bytes:
        """Calls `read`, which waits for a client."""
        self.phase.store(Phase.WAITING)
        try:
            return read()
        finally:
            self.phase.store(Phase.BUSY)

    def begin_solving(self) -> None:
        self.budget.limit = self.budget.spent + self.check_resources if self.check_resources else LONG_MAX
        self.phase.store(Phase.SOLVING)
        if self.check_milliseconds and not self.overtime_ticks.load():
            set_timer(ITIMER_REAL, min(1e-3 * self.check_milliseconds, self.deadline - now()))
        if self.overtime_ticks.load():
            self.stop(Stop.TIMEOUT)
        if self.interrupted.load():
            self.stop(Stop.INTERRUPTED)
        if self.memory_bytes and self.resident_bytes() > self.memory_bytes:
            self.stop(Stop.MEMORY)

    def end_solving(self) -> cython.int:
        """Returns the `Stop` that was raised meanwhile."""
        self.phase.store(Phase.BUSY)
        if self.overtime_ticks.load():
            self.answered_overtime.store(not self.says_timeout)
        elif self.check_milliseconds:
            set_timer(ITIMER_REAL, self.deadline - now())
        reason = self.budget.stop.load()
        self.budget.stop.store(Stop.RUNNING)
        self.budget.limit = LONG_MAX
        self.interrupted.store(False)
        return reason

    def begin_last_answer(self) -> None:
        """From here on, a limit ends the process without a second answer."""
        self.answered_overtime.store(True)

    def abandon_check(self, reason: cython.int) -> None:
        self.stop(reason)

    def stop(self, reason: cython.int) -> None:
        if self.phase.load() == Phase.SOLVING and self.budget.stop.load() == Stop.RUNNING:
            self.budget.stop.store(reason)

    def resident_bytes(self) -> cython.long:
        text = cython.declare(cython.char[64])
        text[max(pread(self.memory_file, text, 63, 0), 0)] = 0
        second_field: cython.p_char = cython.NULL
        strtol(text, cython.address(second_field), 10)
        return strtol(second_field, cython.NULL, 10) * PAGE_SIZE

    def give_up(self) -> None:
        if self.output.is_dimacs:
            self.exit_with("s UNKNOWN\n")
        if self.says_timeout and now() >= self.deadline:
            self.exit_with("timeout\n")
        self.exit_with("unknown\n")

    def exit_with(self, reply: cython.p_const_char) -> None:
        """Ends the process. The reply is left out if a check has told the client already that time is up."""
        request = pollfd(self.output.regular, POLLOUT, 0)  # the client may have stopped reading
        if not self.answered_overtime.load() and poll(cython.address(request), 1, 50) > 0:
            write_all(self.output.regular, reply, strlen(reply))
        _exit(self.output.exit_code)
