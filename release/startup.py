"""Times the start-up on `(check-sat)` beside Z3's, in processor time."""

import os
import statistics
import subprocess
import tempfile

from release import DIST
from release.bundle import NAME
from smtlib_benchmarks.running.solvers import find_executable

ROUNDS = 200


def _milliseconds(program: str, script: str) -> float:
    with subprocess.Popen([program, script], stdout=subprocess.PIPE) as process:
        usage = os.wait4(process.pid, 0)[2]
        if (reply := process.communicate()[0]) != b"sat\n":
            raise SystemExit(f"{program} answered {reply!r}")
    return 1000 * (usage.ru_utime + usage.ru_stime)


def main() -> None:
    programs = {"Z3": find_executable("z3"), "farkas": find_executable("farkas")}
    if (DIST / NAME).exists():
        programs["farkas, bundle"] = str(DIST / NAME / "farkas")
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as script:
        print("(check-sat)", file=script, flush=True)
        # In turns, so that all share any drift in the machine's speed.
        rounds = [[_milliseconds(each, script.name) for each in programs.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print(f"| Program | Median of {ROUNDS} runs | Ratio to Z3 |\n|---|--:|--:|")
    for name, median in zip(programs, medians, strict=True):
        print(f"| {name} | {median:.1f} ms | {median / medians[0]:.2f} |")


if __name__ == "__main__":
    main()
