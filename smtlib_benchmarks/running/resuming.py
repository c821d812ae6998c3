"""Which jobs an interrupted run has left."""

import shlex

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.records.results import Result
from smtlib_benchmarks.running.runner import Job


def remaining(jobs: list[Job], saved: list[Result]) -> list[Job]:
    """Refuses to mix, under one solver's name, runs that were made in different ways."""
    example_of = {job.solver.name: job for job in jobs}
    for result in saved:
        if result.solver in example_of:
            _compare_settings(example_of[result.solver], result)
    done = {(result.file, result.solver) for result in saved}
    return [job for job in jobs if (job.benchmark.name, job.solver.name) not in done]


def _compare_settings(job: Job, result: Result) -> None:
    command = shlex.join(job.command(len(result.expected)))
    settings = {
        "the command": (result.command or command, command),
        "--timeout": (result.timeout_seconds, round(job.timeout, 6)),
        "--memory-limit": (result.memory_limit_kib >> 10, job.memory_limit_kib >> 10),
        "--incremental": (_switch(result.input == "dialogue"), _switch(job.dialogue)),
        "--validate-models": (_switch(bool(result.model)), _switch(job.validate_models)),
    }
    for name, (then, now) in settings.items():
        if then != now:
            raise UsageError(f"cannot resume: for {result.solver}, {name} was {then} and is now {now}")


def _switch(is_on: bool) -> str:
    return "on" if is_on else "off"
