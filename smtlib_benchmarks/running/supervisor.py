"""Runs one command, measures it, and kills whatever it leaves.

Usage: supervisor.py SECONDS KIB INPUT OUTPUT COMMAND...

This is a process of its own, with few imports, for two reasons. The kernel counts the memory of the process
that forked into a child's peak, so the parent must be small. And it outlives a runner that is killed: the
end of its standard input tells it to stop the command.

INPUT and OUTPUT are the descriptors that the command reads and writes. A limit of 0 KIB is none. Standard
output gets one line: wall seconds, CPU seconds, peak KiB of one process and of several, exit code.
"""

import ctypes
import os
import select
import signal
import sys
import time

CANNOT_EXECUTE = 127
PR_SET_CHILD_SUBREAPER = 36
SAMPLING_PAUSE = 0.05  # Seconds between two looks at the memory, at least.
SAMPLING_SHARE = 0.02  # Looking may take this much of the time, at most.


def supervise(timeout: float, limit_kib: int, streams: tuple[int, int], command: list[str]) -> str:
    _adopt_orphans()
    signals = _pipe_of_signals(signal.SIGCHLD, signal.SIGTERM, signal.SIGINT)
    start = time.perf_counter()
    child = os.fork()
    if child == 0:
        _become(command, streams)
    for descriptor in streams:
        os.close(descriptor)
    peak_kib, combined_kib = _watch(child, signals, start + timeout, limit_kib)
    wall_seconds = time.perf_counter() - start
    exit_code, cpu_seconds, final_kib = _kill_all(child)
    return f"{wall_seconds} {cpu_seconds} {max(peak_kib, final_kib)} {combined_kib} {exit_code}\n"


def _watch(child: int, signals: int, deadline: float, limit_kib: int) -> tuple[int, int]:
    """Returns when the run is over, with the most memory seen in a lone process and in several."""
    alone = combined = 0
    pause = SAMPLING_PAUSE
    while (left := deadline - time.perf_counter()) > 0 and not 0 < limit_kib < max(alone, combined):
        if ready := select.select([signals, 0], [], [], min(pause, left))[0]:
            if 0 in ready or set(os.read(signals, 1024)) != {signal.SIGCHLD} or _has_exited(child):
                break
        elif pause < left:
            before = time.process_time()
            processes = _descendants()
            if len(processes) > 1:
                # The proportional set size counts once what forked workers share.
                combined = max(combined, sum(_kib(each, "smaps_rollup", b"Pss:") for each in processes))
            else:
                alone = max(alone, _kib(child, "status", b"VmRSS:"))
            pause = max(SAMPLING_PAUSE, (time.process_time() - before) / SAMPLING_SHARE)
    return alone, combined


def _has_exited(child: int) -> bool:
    # It is reaped only after it is killed, so that its id cannot have passed to another process.
    return os.waitid(os.P_PID, child, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None


def _kill_all(child: int) -> tuple[int, float, int]:
    """The child's exit code, the CPU seconds of all processes, and the peak KiB of the largest."""
    try:
        os.killpg(child, signal.SIGKILL)
    except (ProcessLookupError, PermissionError):
        pass  # It never got as far as making its group, or the group is already empty.
    statuses, usages = [], []
    generation = [child]
    while generation:
        for process in generation:
            os.kill(process, signal.SIGKILL)
            _, status, usage = os.wait4(process, 0)
            statuses.append(status)
            usages.append(usage)
        generation = _children(os.getpid())
    cpu_seconds = sum(usage.ru_utime + usage.ru_stime for usage in usages)
    return os.waitstatus_to_exitcode(statuses[0]), cpu_seconds, max(usage.ru_maxrss for usage in usages)


def _adopt_orphans() -> None:
    """So that a worker which its solver does not wait for is still measured, and killed."""
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def _descendants() -> list[int]:
    processes = _children(os.getpid())
    for process in processes:
        processes += _children(process)
    return processes


def _children(process: int) -> list[int]:
    try:
        threads = os.listdir(f"/proc/{process}/task")
    except OSError:
        return []
    return [int(word) for thread in threads for word in _words(process, f"task/{thread}/children")]


def _kib(process: int, file: str, label: bytes) -> int:
    words = _words(process, file)
    return int(words[words.index(label) + 1]) if label in words else 0


def _words(process: int, file: str) -> list[bytes]:
    try:
        with open(f"/proc/{process}/{file}", "rb") as stream:
            return stream.read().split()
    except OSError:
        return []  # The process has just ended.


def _pipe_of_signals(*numbers: signal.Signals) -> int:
    """A descriptor from which the number of each signal that arrives can be read."""
    readable, writable = os.pipe()
    os.set_blocking(writable, False)
    signal.set_wakeup_fd(writable)
    for number in numbers:
        signal.signal(number, lambda *_: None)
    return readable


def _become(command: list[str], streams: tuple[int, int]) -> None:
    try:
        os.setsid()
        for standard, descriptor in enumerate(streams):
            os.dup2(descriptor, standard)
            os.close(descriptor)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec would keep that.
        os.execv(command[0], command)
    except OSError as error:
        os.write(2, os.fsencode(f"cannot run {command[0]}: {error.strerror}\n"))
    finally:
        os._exit(CANNOT_EXECUTE)


if __name__ == "__main__":
    _, seconds, kib, reads, writes, *words = sys.argv
    os.write(1, supervise(float(seconds), int(kib), (int(reads), int(writes)), words).encode())
