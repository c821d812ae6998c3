"""Runs solvers on benchmarks, several at a time, and reads their output."""

import os
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Generator, Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from smtlib_benchmarks.library import Benchmark
from smtlib_benchmarks.results import Ending, Result
from smtlib_benchmarks.solvers import Solver

SUPERVISOR = (sys.executable, "-I", "-S", str(Path(__file__).with_name("supervisor.py")))
VERDICTS = ("sat", "unsat", "unknown")
LONGEST_DETAIL = 200


@dataclass(frozen=True)
class Job:
    benchmark: Benchmark
    expected: tuple[str, ...]
    solver: Solver
    timeout: float


@dataclass(frozen=True)
class Output:
    verdicts: tuple[str, ...]
    first_error: str
    last_line: str


def run_jobs(jobs: list[Job], workers: int) -> Generator[Result, None, None]:
    """Yields each result as it comes. Closing the generator stops the solvers that still run."""
    lifeline, held_end = os.pipe()
    pool = ThreadPoolExecutor(workers)
    try:
        for future in as_completed([pool.submit(_run_job, job, lifeline) for job in jobs]):
            yield future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        os.close(held_end)
        pool.shutdown()
        os.close(lifeline)


def _run_job(job: Job, lifeline: int) -> Result:
    # A file, not a pipe: the solver never has to wait for us to read.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as transcript:
        wall, cpu, memory, code = subprocess.check_output(
            [*SUPERVISOR, str(job.timeout), *job.solver.command, job.benchmark.path],
            stdin=lifeline,
            stderr=transcript,
            start_new_session=True,  # Ctrl-C is for the runner alone, or it would be recorded as a crash.
        ).split()
        transcript.seek(0)
        output = _read_output(transcript)
    ending, detail = _diagnose(job, output, float(wall), int(code))
    return Result(
        file=job.benchmark.name,
        logic=job.benchmark.logic,
        family=job.benchmark.family,
        solver=job.solver.name,
        expected=job.expected,
        answer=output.verdicts,
        ending=ending,
        wall_seconds=float(wall),
        cpu_seconds=float(cpu),
        peak_memory_kib=int(memory),
        exit_code=int(code),
        timeout_seconds=job.timeout,
        command=shlex.join(job.solver.command),
        detail=detail,
    )


def _read_output(lines: Iterable[str]) -> Output:
    verdicts = []
    first_error = last_line = ""
    for line in filter(None, map(str.strip, lines)):
        last_line = line[:LONGEST_DETAIL]
        if line in VERDICTS:
            verdicts.append(line)
        elif line.startswith("(error") and not first_error:
            first_error = last_line
    return Output(tuple(verdicts), first_error, last_line)


def _diagnose(job: Job, output: Output, wall_seconds: float, exit_code: int) -> tuple[Ending, str]:
    timed_out = wall_seconds >= job.timeout
    if exit_code < 0 and not timed_out:
        return Ending.CRASH, f"signal {-exit_code} ({signal.strsignal(-exit_code)})"
    if output.first_error:
        return Ending.ERROR, output.first_error
    if timed_out:
        return Ending.TIMEOUT, ""
    if exit_code != 0:
        return Ending.CRASH, f"exit code {exit_code}: {output.last_line or 'no output'}"
    if len(output.verdicts) < len(job.expected):
        return Ending.ERROR, f"a check got no verdict: {output.last_line or 'no output'}"
    return Ending.FINISHED, ""
