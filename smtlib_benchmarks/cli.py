"""farkas-bench from end to end: plan the jobs, run them, save the results, report."""

import argparse
import io
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import IntEnum
from pathlib import Path

from smtlib_benchmarks import UsageError, extras
from smtlib_benchmarks.arguments import parse_arguments
from smtlib_benchmarks.inputs import selection
from smtlib_benchmarks.inputs.library import Benchmark, find_benchmarks
from smtlib_benchmarks.records.results import (
    Result,
    append_result,
    create_results_file,
    read_results,
    reopen_results_file,
)
from smtlib_benchmarks.records.scoring import Judgement, judge_all
from smtlib_benchmarks.reporting.comparison import compare
from smtlib_benchmarks.reporting.memory import memory_tables
from smtlib_benchmarks.reporting.progress import progress_line
from smtlib_benchmarks.reporting.report import run_tables, virtual_solvers
from smtlib_benchmarks.reporting.tables import Table, markdown
from smtlib_benchmarks.running.resuming import remaining
from smtlib_benchmarks.running.runner import Job, run_jobs
from smtlib_benchmarks.running.solvers import choose_solvers


class ExitCode(IntEnum):
    CLEAN = 0
    FAULTS = 1
    USAGE = 2
    INTERRUPTED = 128 + signal.SIGINT
    BROKEN_PIPE = 128 + signal.SIGPIPE


def main(arguments: list[str] | None = None) -> int:
    options = parse_arguments(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A name may be outside the locale's alphabet.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        for option in extras.NEEDS:  # Before the run, and not after hours of it.
            if getattr(options, option.removeprefix("--")):
                extras.require(option)
        if options.compare:
            return _publish(*compare(*map(read_results, options.compare)), [], options)
        return _report(read_results(*options.report), options) if options.report else _run(options)
    except KeyboardInterrupt:
        return ExitCode.INTERRUPTED
    except BrokenPipeError:
        # Otherwise Python would complain once more when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ExitCode.BROKEN_PIPE
    except (UsageError, OSError) as error:
        print(f"farkas-bench: {error}", file=sys.stderr)
        return ExitCode.USAGE


def _run(options: argparse.Namespace) -> ExitCode:
    jobs = _plan(options)
    output = options.output or Path(time.strftime("farkas-bench-%Y%m%d-%H%M%S.csv"))
    results = read_results(output) if options.resume and output.is_file() and output.stat().st_size else []
    _check_names(options, {job.solver.name for job in jobs} | {result.solver for result in results})
    jobs = remaining(jobs, results)
    total = len(results) + len(jobs)
    exit_code = None
    open_results = reopen_results_file if options.resume else create_results_file
    with _executor(jobs, options) as finished, open_results(output) as stream:
        print(f"Saving {len(jobs)} {'more ' if results else ''}runs to {output}", file=sys.stderr)
        try:
            for result in finished:
                append_result(stream, result)
                results.append(result)
                if not options.quiet:
                    print(progress_line(result, len(results), total), file=sys.stderr)
        except KeyboardInterrupt:
            exit_code = ExitCode.INTERRUPTED
        finally:
            if len(results) < total:
                advice = f"--resume --output {output} goes on"
                print(f"Interrupted after {len(results)} of {total} runs; {advice}", file=sys.stderr)
    reported = _report(results, options)
    return exit_code or reported


@contextmanager
def _executor(jobs: list[Job], options: argparse.Namespace) -> Iterator[Iterator[Result]]:
    if options.scheduler:
        from smtlib_benchmarks.running.cluster import connect, run_on_cluster

        with connect(options.scheduler) as client:
            yield run_on_cluster(jobs, client)
    else:
        with closing(run_jobs(jobs, options.jobs or 1)) as finished:
            yield finished


def _plan(options: argparse.Namespace) -> list[Job]:
    """File by file, so that the solvers share any drift in the machine's speed, and any interruption."""
    benchmarks = _select(options)
    solvers = choose_solvers(options.solvers, options.solver, options.check_models)
    manner = options.timeout, options.memory_limit << 10, options.incremental, options.validate_models
    return [Job(benchmark, None, solver, *manner) for benchmark in benchmarks for solver in solvers]


def _check_names(options: argparse.Namespace, solvers: set[str]) -> None:
    names = [name for team in options.virtual_best if team != ["all"] for name in team]
    for name in filter(None, [*names, options.memory_against]):
        if name not in solvers:
            raise UsageError(f"{name} is not among the solvers; choose from {', '.join(sorted(solvers))}")


def _select(options: argparse.Namespace) -> list[Benchmark]:
    benchmarks = find_benchmarks(options.folder)
    if options.files:
        benchmarks = selection.listed_in(benchmarks, options.files)
    if options.logic:
        benchmarks = selection.in_logics(benchmarks, options.logic)
    if options.family:
        benchmarks = selection.in_families(benchmarks, options.family)
    if options.sample:
        benchmarks = selection.sample(benchmarks, options.sample)
    return benchmarks


def _report(results: list[Result], options: argparse.Namespace) -> ExitCode:
    if not results:
        print("No results.")
        return ExitCode.CLEAN
    if options.report:
        _check_names(options, {result.solver for result in results})
    judgements = judge_all(results)
    virtual = virtual_solvers(judgements, options.virtual_best)
    tables = run_tables(judgements, virtual, options.held_out)
    if options.memory_against:
        tables += memory_tables(judgements, options.memory_against)
    return _publish(judgements, tables, virtual, options)


def _publish(
    judgements: list[Judgement], tables: list[Table], virtual: list[Judgement], options: argparse.Namespace
) -> ExitCode:
    try:
        print(markdown(tables), end="", flush=True)
    finally:  # Even if nobody reads the tables to their end.
        if options.html:
            from smtlib_benchmarks.reporting.page import write_page

            write_page(options.html, judgements, virtual, tables)
        if options.cactus:
            from smtlib_benchmarks.reporting.cactus import write_cactus

            write_cactus(options.cactus, judgements, virtual)
    return ExitCode.FAULTS if any(judgement.fault for judgement in judgements) else ExitCode.CLEAN
