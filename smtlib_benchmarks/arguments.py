"""The options of farkas-bench."""

import argparse
from collections.abc import Callable
from pathlib import Path

from smtlib_benchmarks.running.solvers import KNOWN_SOLVERS

LONGEST_TIMEOUT = 10**7


def parse_arguments(arguments: list[str] | None) -> argparse.Namespace:
    parser = _argument_parser()
    options = parser.parse_args(arguments)
    if options.resume and not options.output:
        parser.error("--resume needs the --output of the run to go on with")
    if options.scheduler and options.jobs:
        parser.error("with --scheduler, the workers' threads take the place of --jobs")
    if options.compare and (options.held_out or options.virtual_best or options.memory_against):
        parser.error("--held-out, --virtual-best and --memory-against go with a run or --report")
    if [] in options.virtual_best:
        parser.error("--virtual-best takes the names of solvers, or all")
    return options


def _argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="farkas-bench",
        usage="%(prog)s [options] DIR\n       %(prog)s --report CSV... [options]\n"
        "       %(prog)s --compare OLD NEW [options]",
        description="Runs SMT solvers side by side, checks their answers and prints their scores.",
        epilog="Exit code: 0; 1 after a wrong answer, a disagreement or another fault; 2 for wrong usage.",
        allow_abbrev=False,  # An abbreviation that works today would break when an option is added.
    )
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("folder", nargs="?", type=Path, metavar="DIR", help="run every .smt2 file below this folder")
    add("--report", type=Path, nargs="+", metavar="CSV", help="report saved results, and run nothing")
    add("--compare", type=Path, nargs=2, metavar=("OLD", "NEW"), help="say what changed between two runs")

    add = parser.add_argument_group("solvers").add_argument
    known = ",".join(KNOWN_SOLVERS)
    add("--solvers", type=_names, default=known, metavar="NAMES", help=f"which to run (default: {known})")
    add("--solver", action="append", default=[], metavar="NAME=COMMAND", help="also run this command line")
    add("--check-models", action="store_true", help="pass --check-model to farkas")
    add("--validate-models", action="store_true", help="ask every solver for its models, and evaluate them")
    add("--incremental", action="store_true", help="send commands one at a time to standard input")

    add = parser.add_argument_group("benchmarks").add_argument
    add("--files", type=Path, metavar="LIST", help="only the files that LIST names, one on each line")
    add("--logic", type=_names, action="extend", metavar="NAMES", help="only these logics")
    add("--family", type=_names, action="extend", metavar="NAMES", help="only these families")
    add(
        "--sample",
        type=positive_count,
        metavar="N",
        help="only N files, spread over families, always the same",
    )

    add = parser.add_argument_group("running").add_argument
    add(
        "--timeout",
        type=positive_seconds,
        default=10.0,
        metavar="SECONDS",
        help="wall time per run (default: 10)",
    )
    add(
        "--memory-limit",
        type=positive_count,
        default=0,
        metavar="MIB",
        help="memory per run (default: no limit)",
    )
    add("--jobs", type=positive_count, metavar="N", help="runs at a time on this machine (default: 1)")
    add("--scheduler", metavar="ADDRESS", help="run on the workers of this Dask scheduler")
    add("--output", type=Path, metavar="CSV", help="new results file (default: farkas-bench-DATE-TIME.csv)")
    add("--resume", action="store_true", help="add the runs that the --output file lacks")
    add("--quiet", action="store_true", help="show no progress")

    add = parser.add_argument_group("reporting").add_argument
    add("--html", type=_file(".html", ".htm"), metavar="PAGE", help="also write a page with plots")
    add("--cactus", type=_file(".svg", ".png"), metavar="IMAGE", help="also draw the cactus plot, SVG or PNG")
    add("--held-out", action="store_true", help="also score every third file of each family apart")
    add("--memory-against", metavar="NAME", help="compare peak memory with this solver's, file by file")
    best = "add a column for the best of these solvers, or of all, on each file"
    add("--virtual-best", type=_names, action="append", default=[], metavar="NAMES|all", help=best)
    return parser


def _names(text: str) -> list[str]:
    return [name for name in map(str.strip, text.split(",")) if name]


def _file(*suffixes: str) -> Callable[[str], Path]:
    """Asking for the suffix also keeps a slip of the hand from overwriting results."""

    def parse(text: str) -> Path:
        if Path(text).suffix.lower() not in suffixes:
            raise argparse.ArgumentTypeError(f"{text} does not end in {' or '.join(suffixes)}")
        return Path(text)

    return parse


def positive_count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is not a positive whole number")
    return int(text)


def positive_seconds(text: str) -> float:
    if not text.replace(".", "", 1).isdecimal() or not 0 < float(text) <= LONGEST_TIMEOUT:
        raise argparse.ArgumentTypeError(
            f"{text} is not a number of seconds from above 0 to {LONGEST_TIMEOUT}"
        )
    return float(text)
