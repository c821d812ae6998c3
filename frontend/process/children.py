"""Processes that cannot outlive this one, however it ends, and cannot speak to its client."""

import os
from collections.abc import Callable

import cython
from cython.cimports.farkas.solver.schedule.workers.system import PR_SET_PDEATHSIG, prctl
from cython.cimports.libc.signal import SIG_IGN, SIGINT, SIGKILL, signal

STANDARD_CHANNELS = (0, 1, 2)


def fork_child(live: Callable[[], object]) -> int:
    """Returns its id. Call it from the main thread, before there are others. Ctrl-C is for the parent."""
    parent = os.getpid()
    if child := os.fork():
        return child
    try:
        # A parent that died before the request sends no signal, but then it is no longer the parent.
        if prctl(PR_SET_PDEATHSIG, cython.cast(cython.ulong, SIGKILL)) == 0 and os.getppid() == parent:
            signal(SIGINT, SIG_IGN)
            nowhere = os.open(os.devnull, os.O_RDWR)
            for channel in STANDARD_CHANNELS:
                os.dup2(nowhere, channel)
            live()
    finally:
        os._exit(1)


def resident_bytes(process: int) -> int:
    """0 once it has ended."""
    try:
        with open(f"/proc/{process}/statm", "rb") as statm:
            return int(statm.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
