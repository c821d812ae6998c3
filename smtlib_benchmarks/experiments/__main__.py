"""Reruns the experiments of the papers, and prints Markdown tables that set each result beside its claim."""

import argparse
import os
import platform
import re
import signal
import sys
import tempfile
from pathlib import Path

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.arguments import positive_count, positive_seconds
from smtlib_benchmarks.cli import ExitCode
from smtlib_benchmarks.experiments import gershman, goldwasser, mcmillan, page, textbook
from smtlib_benchmarks.experiments.laboratory import Laboratory
from smtlib_benchmarks.experiments.tables import Finding, bullets

PROGRAM = "python -m smtlib_benchmarks.experiments"
EXPERIMENTS = {
    "polarity": goldwasser.polarity,
    "cells": goldwasser.cells,
    "diamonds": mcmillan.diamond_chains,
    "timing": mcmillan.timing_circuits,
    "job-shop": mcmillan.job_shops,
    "hyper-binary": gershman.hyper_binary,
    "decisions": gershman.decisions,
    "scoring": gershman.scoring,
    "bdd": textbook.bdd,
    "fourier-motzkin": textbook.fourier_motzkin,
    "omega": textbook.omega,
}
# The option that names an experiment's files. The other experiments generate theirs.
NEEDED_FOLDER = {
    "polarity": "benchmarks",
    "cells": "benchmarks",
    "hyper-binary": "cnf",
    "decisions": "cnf",
    "scoring": "cnf",
}


def main(arguments: list[str] | None = None) -> int:
    options = _argument_parser().parse_intermixed_args(arguments)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with tempfile.TemporaryDirectory(prefix="farkas-experiments-") as scratch:
            return _run(options, Path(scratch))
    except KeyboardInterrupt:
        return ExitCode.INTERRUPTED
    except BrokenPipeError:
        # Otherwise Python would complain once more when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ExitCode.BROKEN_PIPE
    except (UsageError, OSError) as error:
        print(f"{PROGRAM}: {error}", file=sys.stderr)
        return ExitCode.USAGE


def _run(options: argparse.Namespace, scratch: Path) -> ExitCode:
    laboratory = Laboratory(
        scratch, options.benchmarks, options.cnf, options.jobs, options.timeout, options.sample, options.quiet
    )
    names = list(dict.fromkeys(options.names or EXPERIMENTS))
    _require_inputs(laboratory, names, options.update)
    exit_code = ExitCode.CLEAN
    for name in names:
        findings = EXPERIMENTS[name](laboratory)
        if laboratory.faults:
            faults = [f"**Fault:** {fault}" for fault in laboratory.faults]
            findings.append(Finding(bullets(faults), faults))
            laboratory.faults.clear()
            exit_code = ExitCode.FAULTS
        conditions = _conditions(name, options)
        findings.append(Finding(conditions, [conditions]))
        text = "\n\n".join(finding.text for finding in findings)
        print(f"## {name}\n\n{text}\n", flush=True)
        if options.update:
            page.update(options.update, name, bullets(line for each in findings for line in each.summary))
    return exit_code


def _require_inputs(laboratory: Laboratory, names: list[str], update: Path | None) -> None:
    """Fails now rather than after minutes of runs."""
    folders = {NEEDED_FOLDER.get(name) for name in names}
    if "benchmarks" in folders:
        laboratory.library("QF_LRA", 1)
    if "cnf" in folders:
        laboratory.cnf_files()
    if update:
        for name in names:
            page.require_markers(update, name)


def _conditions(name: str, options: argparse.Namespace) -> str:
    flags = [f"--{NEEDED_FOLDER[name]} DIR"] if name in NEEDED_FOLDER else []
    flags += [f"--{flag} {value:g}" for flag in ("timeout", "sample") if (value := getattr(options, flag))]
    description = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model = re.search(r"^model name\s*: (.+)", description, re.MULTILINE)
    machine = f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}"
    return f"From `{' '.join([PROGRAM, name, *flags])}`, {options.jobs} at a time on {machine}."


def _argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM,
        description=__doc__,
        epilog="Exit code: 0; 1 after a wrong answer, disagreement, crash or error; 2 for wrong usage.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("names", nargs="*", type=_name, metavar="NAME", help=f"of {', '.join(EXPERIMENTS)} (default: all)")
    for flag, what in (("benchmarks", "an SMT-LIB library with QF_LRA files"), ("cnf", "DIMACS files")):
        users = ", ".join(name for name in NEEDED_FOLDER if NEEDED_FOLDER[name] == flag)
        add(f"--{flag}", type=Path, metavar="DIR", help=f"{what}; needed by {users}")
    add(
        "--timeout",
        type=positive_seconds,
        metavar="SECONDS",
        help="wall time per run (default: 2; 5 for DIMACS)",
    )
    add(
        "--sample",
        type=positive_count,
        metavar="N",
        help="problems per workload (default: 40 of the library, or all)",
    )
    add("--jobs", type=positive_count, default=2, metavar="N", help="runs at a time (default: 2)")
    add("--update", type=Path, metavar="PAGE", help="also write summaries between this page's markers")
    add("--quiet", action="store_true", help="show no progress")
    return parser


def _name(text: str) -> str:
    if text not in EXPERIMENTS:
        raise argparse.ArgumentTypeError(
            f"there is no experiment {text}; choose from {', '.join(EXPERIMENTS)}"
        )
    return text


if __name__ == "__main__":
    sys.exit(main())
