"""What ties a worker to the main process: it dies with it, says nothing, and leaves it the memory.

The main process enforces the time limit and heeds Ctrl-C, and then kills its workers. The memory limit is for
all together, and the workers give way: each ends itself when it, the workers before it and the main process
are over the limit. So the last one goes first, and the main process can use as much as it could alone.
"""

import os

import cython
from cython.cimports.farkas.solver.schedule.workers.board import MAIN, Board, Seat
from cython.cimports.farkas.solver.schedule.workers.system import PR_SET_PDEATHSIG, prctl
from cython.cimports.libc import errno
from cython.cimports.libc.signal import SIG_IGN, SIGINT, SIGKILL, SIGPROF, signal
from cython.cimports.libc.stdlib import strtol
from cython.cimports.posix.signal import SA_RESTART, sigaction, sigaction_t, sigfillset
from cython.cimports.posix.time import ITIMER_PROF, itimerval, setitimer
from cython.cimports.posix.unistd import _exit, getpid, getppid, pread

TICK_MICROSECONDS = cython.declare(cython.long, 10_000)
PAGE_SIZE = cython.declare(cython.long, os.sysconf("SC_PAGE_SIZE"))

# For the signal handler.
seats = cython.declare(cython.pointer[Seat])
own_seat = cython.declare(cython.int)
own_statm = cython.declare(cython.int)
main_statm = cython.declare(cython.int)
most_bytes = cython.declare(cython.long)


def become_worker(
    board: Board, seat: cython.int, parent: cython.int, kept_file: cython.int, memory_bytes: cython.long
) -> None:
    """Right after the fork. Timers are not inherited, so the limits' handlers lie idle."""
    global seats, own_seat, own_statm, main_statm, most_bytes
    # A parent that died before the request sends no signal, but then it is no longer the parent.
    if prctl(PR_SET_PDEATHSIG, cython.cast(cython.ulong, SIGKILL)) != 0 or getppid() != parent:
        _exit(1)
    signal(SIGINT, SIG_IGN)
    for descriptor in map(int, os.listdir("/proc/self/fd")):  # so not even running out of memory can reply
        if descriptor != kept_file:
            os.closerange(descriptor, descriptor + 1)
    if memory_bytes:
        seats, own_seat, most_bytes = board.seats, seat, memory_bytes
        own_statm, main_statm = open_statm(getpid()), open_statm(parent)
        start_ticking()


def open_statm(process: cython.int) -> cython.int:
    return os.open(f"/proc/{process}/statm", os.O_RDONLY)


def resident_bytes(statm: cython.int) -> cython.long:
    text = cython.declare(cython.char[64])
    text[max(pread(statm, text, 63, 0), 0)] = 0
    second_field: cython.p_char = cython.NULL
    strtol(text, cython.address(second_field), 10)
    return strtol(second_field, cython.NULL, 10) * PAGE_SIZE


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def start_ticking() -> cython.void:
    action = cython.declare(sigaction_t)
    action.sa_handler = on_tick
    action.sa_flags = SA_RESTART
    sigfillset(cython.address(action.sa_mask))
    sigaction(SIGPROF, cython.address(action), cython.NULL)
    setting = cython.declare(itimerval)
    setting.it_value.tv_sec = 0
    setting.it_value.tv_usec = TICK_MICROSECONDS
    setting.it_interval = setting.it_value
    setitimer(ITIMER_PROF, cython.address(setting), cython.NULL)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def on_tick(number: cython.int) -> cython.void:
    saved = errno.errno
    seats[own_seat].resident_bytes.store(resident_bytes(own_statm))
    total = resident_bytes(main_statm)
    for seat in range(MAIN + 1, own_seat + 1):
        total += seats[seat].resident_bytes.load()
    if total > most_bytes:
        seats[own_seat].resident_bytes.store(0)
        _exit(1)
    errno.errno = saved
