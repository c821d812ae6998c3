"""Runs one command, measures it, and kills whatever it leaves: `supervisor.py SECONDS COMMAND...`.

This is a process of its own, with few imports, for two reasons. The kernel counts the memory of the process
that forked into a child's peak, so the parent must be small. And it outlives a runner that is killed: the
end of its standard input tells it to stop the command.

The command's output goes to standard error. Standard output gets one line: wall seconds, CPU seconds, peak
KiB, exit code.
"""

import os
import select
import signal
import sys
import time

CANNOT_EXECUTE = 127
MAXRSS_PER_KIB = 1024 if sys.platform == "darwin" else 1


def supervise(timeout: float, command: list[str]) -> str:
    signals = _pipe_of_signals(signal.SIGCHLD, signal.SIGTERM, signal.SIGINT)
    start = time.perf_counter()
    child = os.fork()
    if child == 0:
        _become(command)
    select.select([signals, sys.stdin], [], [], timeout)
    wall_seconds = time.perf_counter() - start

    # The child is reaped only after this, so its id cannot have passed to another process.
    os.kill(child, signal.SIGKILL)
    try:
        os.killpg(child, signal.SIGKILL)
    except (ProcessLookupError, PermissionError):
        pass  # It never got as far as making its group, or the group is already empty.
    _, status, usage = os.wait4(child, 0)

    cpu_seconds = usage.ru_utime + usage.ru_stime
    peak_kib = usage.ru_maxrss // MAXRSS_PER_KIB
    return f"{wall_seconds} {cpu_seconds} {peak_kib} {os.waitstatus_to_exitcode(status)}\n"


def _pipe_of_signals(*numbers: signal.Signals) -> int:
    """A descriptor that becomes readable when one of the signals arrives."""
    readable, writable = os.pipe()
    os.set_blocking(writable, False)
    signal.set_wakeup_fd(writable)
    for number in numbers:
        signal.signal(number, lambda *_: None)
    return readable


def _become(command: list[str]) -> None:
    try:
        os.setsid()
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec would keep that.
        os.execv(command[0], command)
    except OSError as error:
        os.write(2, os.fsencode(f"cannot run {command[0]}: {error.strerror}\n"))
    finally:
        os._exit(CANNOT_EXECUTE)


if __name__ == "__main__":
    os.write(1, supervise(float(sys.argv[1]), sys.argv[2:]).encode())
