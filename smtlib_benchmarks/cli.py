"""The command line of farkas-bench."""

import argparse
import os
import signal
import sys
import time
from contextlib import closing
from enum import IntEnum
from pathlib import Path

from smtlib_benchmarks import UsageError, selection
from smtlib_benchmarks.library import Benchmark, expected_verdicts, find_benchmarks
from smtlib_benchmarks.progress import progress_line
from smtlib_benchmarks.report import render_report
from smtlib_benchmarks.results import Result, append_result, create_results_file, read_results
from smtlib_benchmarks.runner import Job, run_jobs
from smtlib_benchmarks.scoring import judge_all
from smtlib_benchmarks.solvers import KNOWN_SOLVERS, choose_solvers

LONGEST_TIMEOUT = 10**7


class ExitCode(IntEnum):
    CLEAN = 0
    FAULTS = 1
    USAGE = 2
    INTERRUPTED = 128 + signal.SIGINT
    BROKEN_PIPE = 128 + signal.SIGPIPE


def main(arguments: list[str] | None = None) -> int:
    options = _argument_parser().parse_args(arguments)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return _report(read_results(options.report)) if options.report else _run(options)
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
    results = []
    with create_results_file(output) as stream, closing(run_jobs(jobs, options.jobs)) as finished:
        print(f"Saving {len(jobs)} runs to {output}", file=sys.stderr)
        try:
            for result in finished:
                append_result(stream, result)
                results.append(result)
                if not options.quiet:
                    print(progress_line(result, len(results), len(jobs)), file=sys.stderr)
        except KeyboardInterrupt:
            print(f"Interrupted after {len(results)} of {len(jobs)} runs", file=sys.stderr)
    exit_code = _report(results)
    return exit_code if len(results) == len(jobs) else ExitCode.INTERRUPTED


def _plan(options: argparse.Namespace) -> list[Job]:
    """File by file, so that the solvers share any drift in the machine's speed, and any interruption."""
    benchmarks = _select(options)
    solvers = choose_solvers(options.solvers, options.solver, options.check_models)
    jobs = []
    for benchmark in benchmarks:
        expected = expected_verdicts(benchmark.path)
        jobs += [Job(benchmark, expected, solver, options.timeout) for solver in solvers]
    return jobs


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


def _report(results: list[Result]) -> ExitCode:
    judgements = judge_all(results)
    print(render_report(judgements), end="", flush=True)
    return ExitCode.FAULTS if any(judgement.fault for judgement in judgements) else ExitCode.CLEAN


def _argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="farkas-bench",
        usage="%(prog)s [options] DIR\n       %(prog)s --report CSV",
        description="Runs SMT solvers side by side, checks their answers and prints their scores.",
        epilog="Exit code: 0; 1 after a wrong answer, disagreement, crash or error; 2 for wrong usage.",
        allow_abbrev=False,  # An abbreviation that works today would break when an option is added.
    )
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("folder", nargs="?", type=Path, metavar="DIR", help="run every .smt2 file below this folder")
    add("--report", type=Path, metavar="CSV", help="print the tables of saved results, and run nothing")

    add = parser.add_argument_group("solvers").add_argument
    known = ",".join(KNOWN_SOLVERS)
    add("--solvers", type=_names, default=known, metavar="NAMES", help=f"which to run (default: {known})")
    add("--solver", action="append", default=[], metavar="NAME=COMMAND", help="also run this command line")
    add("--check-models", action="store_true", help="pass --check-model to farkas")

    add = parser.add_argument_group("benchmarks").add_argument
    add("--files", type=Path, metavar="LIST", help="only the files that LIST names, one on each line")
    add("--logic", type=_names, action="extend", metavar="NAMES", help="only these logics")
    add("--family", type=_names, action="extend", metavar="NAMES", help="only these families")
    add("--sample", type=_count, metavar="N", help="only N files, spread over families, always the same")

    add = parser.add_argument_group("running").add_argument
    add("--timeout", type=_seconds, default=10.0, metavar="SECONDS", help="wall time per run (default: 10)")
    add("--jobs", type=_count, default=1, metavar="N", help="runs at a time (default: 1)")
    add("--output", type=Path, metavar="CSV", help="new results file (default: farkas-bench-DATE-TIME.csv)")
    add("--quiet", action="store_true", help="show no progress")
    return parser


def _names(text: str) -> list[str]:
    return [name for name in map(str.strip, text.split(",")) if name]


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is not a positive whole number")
    return int(text)


def _seconds(text: str) -> float:
    if not text.replace(".", "", 1).isdecimal() or not 0 < float(text) <= LONGEST_TIMEOUT:
        raise argparse.ArgumentTypeError(
            f"{text} is not a number of seconds from above 0 to {LONGEST_TIMEOUT}"
        )
    return float(text)
