"""Starts a command under the supervisor, alone or in a dialogue, and returns what was measured.

Whatever is timed happens in other processes, so the runner's threads cannot disturb each other's figures.
"""

import os
import select
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from smtlib_benchmarks import UsageError

PACKAGE = Path(__file__).parent
PYTHON = (sys.executable, "-I", "-S")
SUPERVISOR = (*PYTHON, str(PACKAGE / "supervisor.py"))


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory_kib: int  # 0 is no limit.
    lifeline: int  # A pipe: the command is stopped when its other end closes.


@dataclass(frozen=True)
class Measurement:
    wall_seconds: float
    cpu_seconds: float
    peak_memory_kib: int
    combined_memory_kib: int
    exit_code: int


def module_command(name: str) -> tuple[str, ...]:
    """Calls `main` of a module of this package, whatever the current folder holds."""
    path = f"import sys; sys.path.append({str(PACKAGE.parents[1])!r})"
    return (*PYTHON, "-c", f"{path}; from {__package__}.{name} import main; main(*sys.argv[1:])")


def run_on_file(command: Sequence[str], script: Path, limits: Limits, transcript: IO[bytes]) -> Measurement:
    # The transcript is a file, not a pipe: the solver never has to wait for us to read.
    with open(os.devnull, "rb") as nothing:
        return _supervise([*command, str(script)], limits, nothing, transcript, transcript)


def run_in_dialogue(
    command: Sequence[str], script: Path, limits: Limits, transcript: IO[bytes]
) -> Measurement:
    with subprocess.Popen(
        [*module_command("dialogue"), script],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=transcript,
        start_new_session=True,
    ) as client:
        assert client.stdin and client.stdout
        # The clock starts once the client has read the script and sent its first command.
        select.select([client.stdout.fileno(), limits.lifeline], [], [])
        return _supervise(command, limits, client.stdout, client.stdin, transcript)


def _supervise(
    command: Sequence[str], limits: Limits, reads: IO[bytes], writes: IO[bytes], complains: IO[bytes]
) -> Measurement:
    streams = (reads.fileno(), writes.fileno())
    report = subprocess.run(
        [*SUPERVISOR, *map(str, (limits.seconds, limits.memory_kib, *streams)), *command],
        stdin=limits.lifeline,
        stdout=subprocess.PIPE,
        stderr=complains,
        pass_fds=streams,
        start_new_session=True,  # Ctrl-C is for the runner alone, or it would be recorded as a crash.
    )
    if report.returncode != 0:
        raise UsageError(f"the process that measures {command[0]} ended with code {report.returncode}")
    wall, cpu, *counts = report.stdout.split()
    return Measurement(float(wall), float(cpu), *map(int, counts))
