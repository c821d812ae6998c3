"""Compares farkas with Z3 on random scripts. Failing ones are shrunk and saved under build/differential."""

import argparse
import multiprocessing
import random
import shlex
import signal
import sys
import time
from functools import partial

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import KINDS, Settings, Summary, generate, run_batch

BATCH_SIZE = 200
# A dialogue has some ten checks, and --count should cost about the same for every kind.
CHECKS_PER_DIALOGUE = 10


def main():
    options = parse_arguments()
    if options.show is not None:
        for kind in options.kind:
            print(*generate(kind, options.seed, options.show), sep="\n")
        return 0
    if options.dump:
        for kind in options.kind:
            for number in range(options.count):
                print(*generate(kind, options.seed, number), "(reset)", sep="\n")
        return 0
    settings = Settings(
        seed=options.seed,
        farkas=(find_executable(options.farkas), *shlex.split(options.flags)),
        limit_ms=options.limit,
        z3_limit_ms=options.z3_limit,
        ask_peers=options.peers,
        most_failures=options.failures,
    )
    print(f"seed {settings.seed}", flush=True)
    failures = [run_kind(kind, settings, options.count, options.jobs) for kind in options.kind]
    return 1 if any(failures) else 0


def run_kind(kind, settings, count, jobs):
    numbers = range(-(-count // CHECKS_PER_DIALOGUE) if kind.endswith("dialogues") else count)
    batches = [numbers[start : start + BATCH_SIZE] for start in numbers[::BATCH_SIZE]]
    total = Summary()
    start = time.monotonic()
    with multiprocessing.Pool(jobs, initializer=exit_when_told) as pool:
        for summary in pool.imap(partial(run_batch, kind, settings), batches):
            total.absorb(summary)
            for failure in summary.failures:
                print(f"FAILED {failure}", flush=True)
            if len(total.failures) >= settings.most_failures:
                break
            if sys.stderr.isatty():
                print(f"{kind}: {total.scripts} of {len(numbers)}", end="\r", file=sys.stderr)
        else:
            # A worker that is just going idle can miss the SIGTERM with which the pool would end it.
            pool.close()
            pool.join()
    print_summary(kind, total, time.monotonic() - start)
    return total.failures


def print_summary(kind, summary, elapsed):
    counts = "".join(f", {number} {what}" for what, number in sorted(summary.tally.items()))
    seconds, slowest = summary.slowest
    print(f"{kind}: {summary.scripts} scripts in {elapsed:.0f} s, {len(summary.failures)} failed{counts}")
    print(f"    farkas was slowest on script {slowest}: {seconds:.3f} s", flush=True)


def exit_when_told():
    """Has a worker unwind when the pool ends it, so that it takes its solvers along."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())


def parse_arguments():
    parser = argparse.ArgumentParser(prog="python -m tests.differential", description=__doc__)
    add = parser.add_argument
    add("--kind", nargs="+", action="extend", choices=KINDS, help="what to generate (default: all)")
    add(
        "--count",
        type=int,
        default=1000,
        help="scripts of each kind; a tenth as many dialogues (default: 1000)",
    )
    add("--seed", type=int, default=random.randrange(10**9), help="default: a fresh one")
    add("--farkas", default="farkas", metavar="PATH", help="default: the one beside this Python")
    add("--flags", default="", help="more flags for farkas, as in --flags='--one --two'")
    add(
        "--limit",
        type=int,
        default=Settings.limit_ms,
        metavar="MS",
        help="farkas's time per check (%(default)s)",
    )
    add(
        "--z3-limit",
        type=int,
        default=Settings.z3_limit_ms,
        metavar="MS",
        help="Z3's time per check (%(default)s)",
    )
    add("--peers", action="store_true", help="count the scripts that Z3 and Yices leave unanswered in 2 s")
    add("--jobs", type=int, default=1, help="batches at a time (default: 1)")
    add(
        "--failures",
        type=int,
        default=Settings.most_failures,
        help="give up a kind after so many (%(default)s)",
    )
    add(
        "--show",
        type=int,
        metavar="NUMBER",
        help="print this script of the given kind and seed, and run nothing",
    )
    parser.add_argument("--dump", action="store_true", help="print the scripts as one, and run nothing")
    options = parser.parse_args()
    options.kind = options.kind or list(KINDS)
    return options


if __name__ == "__main__":
    try:
        sys.exit(main())
    except UsageError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
