"""Times the start-up of the bundle beside that of the installed farkas and of Z3."""

import statistics
import subprocess
import tempfile
import time

from release import DIST
from release.bundle import NAME
from smtlib_benchmarks.measurements.overheads import TINY_SCRIPT
from smtlib_benchmarks.running.solvers import find_executable

ROUNDS = 101


def _milliseconds(program: str, script: str) -> float:
    start = time.perf_counter()
    reply = subprocess.check_output([program, script])
    elapsed = time.perf_counter() - start
    if reply != b"sat\n":
        raise SystemExit(f"{program} answered {reply!r}")
    return 1000 * elapsed


def main() -> None:
    programs = {
        "Z3": find_executable("z3"),
        "farkas, installed": find_executable("farkas"),
        "farkas, bundle": str(DIST / NAME / "farkas"),
    }
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as script:
        print(TINY_SCRIPT, file=script, flush=True)
        # In turns, so that all share any drift in the machine's speed.
        rounds = [[_milliseconds(each, script.name) for each in programs.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print(f"| Program | Median of {ROUNDS} runs | Ratio to Z3 |\n|---|--:|--:|")
    for name, median in zip(programs, medians, strict=True):
        print(f"| {name} | {median:.1f} ms | {median / medians[0]:.2f} |")


if __name__ == "__main__":
    main()
