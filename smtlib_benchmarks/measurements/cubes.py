"""Times --cluster with two workers beside one core, and estimates it for more workers than there are cores.

Usage: python -m smtlib_benchmarks.cubes FILE_OR_FOLDER...

For an estimate, that many workers really run, in turns on the cores that there are. Their turns are then
replayed as if each had a core: a turn takes the processor time that it took, plus the round trip that two
workers saw. It starts once its worker is free and its cube exists. That it may have needed another's clauses
is not modelled, nor is a network, nor a main process that cannot keep up.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from smtlib_benchmarks.running.solvers import find_executable

Turn = tuple[int, float, int | None]  # its worker, its processor time, and the turn that proposed its cube
MEASURED_WORKERS = 2
PATIENCE = 3  # a cluster that takes so many times as long as one core counts as taking that


@dataclass
class Run:
    answer: str
    seconds: float
    alone: float  # of those, before the workers took over
    turns: list[Turn]

    def round_trip(self) -> float:
        """What its workers waited for each turn, if each had a core."""
        waiting = MEASURED_WORKERS * (self.seconds - self.alone) - sum(
            seconds for _, seconds, _ in self.turns
        )
        return max(waiting, 0) / max(len(self.turns), 1)


def replay(turns: list[Turn], round_trip: float) -> float:
    """When the last of them ends."""
    free: dict[int, float] = defaultdict(float)
    ends: list[float] = []
    for worker, seconds, after in turns:
        free[worker] = max(free[worker], 0 if after is None else ends[after]) + round_trip + seconds
        ends.append(free[worker])
    return max(ends, default=0)


def run(script: Path, limit: float, workers: int = 0) -> Run:
    """Of a script with one check."""
    with tempfile.NamedTemporaryFile("r") as log:
        flags = ["--cluster=local", f"--jobs={workers}", f"--turn-log={log.name}"] if workers else []
        command = [find_executable("farkas"), f"-T:{limit:.3f}", *flags, str(script)]
        start = time.perf_counter()
        reply = subprocess.run(command, capture_output=True, text=True).stdout.split()
        seconds = time.perf_counter() - start
        record = json.loads(log.readline() or "{}")
    answer = next((word for word in reply if word in ("sat", "unsat")), "unknown")
    return Run(answer, seconds, record.get("start", seconds), record.get("turns", []))


def speed_ups(script: Path, single: Run, estimated: list[int]) -> list[float]:
    longest = PATIENCE * single.seconds
    pair = run(script, longest, MEASURED_WORKERS)
    runs = [pair, *(run(script, longest * workers / MEASURED_WORKERS, workers) for workers in estimated)]
    if {each.answer for each in runs} - {single.answer, "unknown"}:
        raise SystemExit(f"{script}: one core answers {single.answer}, and a cluster the opposite")
    times = [pair.seconds, *(pair.alone + replay(each.turns, pair.round_trip()) for each in runs[1:])]
    return [
        single.seconds / (longest if each.answer == "unknown" else seconds)
        for each, seconds in zip(runs, times, strict=True)
    ]


def row(*cells: str, ratios: list[float]) -> str:
    return f"| {' | '.join([*cells, *(f'{ratio:.2f}' for ratio in ratios)])} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Times --cluster beside one core. It needs two idle cores.")
    parser.add_argument("paths", type=Path, nargs="+", help=".smt2 files, or folders of them")
    parser.add_argument("--shortest", type=float, default=20, help="leave out what one core solves sooner")
    parser.add_argument("--longest", type=float, default=300, help="or not within so many seconds")
    parser.add_argument("--estimate", type=int, nargs="*", default=[16, 64], metavar="WORKERS")
    options = parser.parse_args()
    estimates = "".join(f" {workers} workers (estimate) |" for workers in options.estimate)
    print(f"| File | Answer | One core, s | {MEASURED_WORKERS} workers |{estimates}")
    print("|---|---|--:|--:|" + "--:|" * len(options.estimate), flush=True)
    table = []
    for script in [each for path in options.paths for each in sorted(path.rglob("*.smt2")) or [path]]:
        single = run(script, options.longest)
        if single.answer != "unknown" and single.seconds >= options.shortest:
            table.append(speed_ups(script, single, options.estimate))
            name = f"{script.parent.name}/{script.stem}"
            print(row(name, single.answer, f"{single.seconds:.1f}", ratios=table[-1]), flush=True)
    if not table:
        raise SystemExit(f"one core solves none of these in {options.shortest:g} to {options.longest:g} s")
    means = [statistics.geometric_mean(column) for column in zip(*table, strict=True)]
    print(row("Geometric mean", "", "", ratios=means))
