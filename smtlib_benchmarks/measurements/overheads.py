"""Times what a whole-file benchmark hides, beside Z3: start-up, reading, and many small checks.

Usage: python -m smtlib_benchmarks.overheads LIBRARY [DIALOGUE.smt2 ...]
"""

import argparse
import random
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from smtlib_benchmarks.running.solvers import find_executable

TINY_SCRIPT = "(declare-const x Real) (assert (> x 0)) (check-sat)"
LARGEST_FILES = 20
ROUNDS = 20_000


def rounds_script(rounds: int) -> str:
    """A small base, then rounds that each push, declare, assert, check and pop."""
    generator = random.Random(1)
    lines = [f"(declare-const x{index} Int) (assert (<= 0 x{index} 100))" for index in range(20)]
    lines += [f"(assert (or (<= (+ x{i} (* 2 x{i + 1})) 150) (> x{i} x{i + 1})))" for i in range(19)]
    for index in range(rounds):
        a, b, c = (f"x{number}" for number in generator.sample(range(20), 3))
        y, above, below = f"y{index}", generator.randrange(200), generator.randrange(80)
        lines.append(f"(push 1) (declare-const {y} Int) (assert (= (+ (* 2 {y}) {a}) (* 3 {b})))")
        lines.append(f"(assert (or (> {y} {above}) (< (+ {y} {c}) (- {below})))) (check-sat) (pop 1)")
    return "\n".join(["(set-logic QF_LIA)", *lines])


def reading_script(library: Path) -> str:
    """The largest files as one script without a check."""
    files = sorted(library.rglob("*.smt2"), key=lambda path: path.stat().st_size)[-LARGEST_FILES:]
    texts = (re.sub(r"\((check-sat|exit)\)", "", path.read_text(encoding="latin-1")) for path in files)
    return "\n(reset)\n".join(texts)


def workloads(library: Path, dialogues: list[Path]) -> Iterator[tuple[str, str, int]]:
    """Each with its title and its number of repeats."""
    yield "Start-up on a tiny script", TINY_SCRIPT, 101
    text = reading_script(library)
    yield f"Reading the {LARGEST_FILES} largest files, {len(text) / 1e6:.0f} MB", text, 3
    yield f"{ROUNDS:,} rounds of push, declare, assert, check, pop", rounds_script(ROUNDS), 3
    for path in dialogues:
        yield f"`{path.name}`", path.read_text(encoding="latin-1"), 11


def run(solver: str, script: Path) -> tuple[float, bytes]:
    command = [find_executable(solver), str(script)]
    start = time.perf_counter()
    replies = subprocess.run(command, capture_output=True, check=True).stdout
    return time.perf_counter() - start, replies


def main() -> None:
    parser = argparse.ArgumentParser(description="Times start-up, reading and small checks beside Z3.")
    parser.add_argument("library", type=Path, help="a folder of .smt2 files")
    parser.add_argument("dialogues", type=Path, nargs="*", help="incremental scripts")
    options = parser.parse_args()
    print("| Workload | farkas | Z3 | Ratio |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "script.smt2")
        for title, text, repeats in workloads(options.library, options.dialogues):
            script.write_text(text, encoding="latin-1")
            pairs = [(run("farkas", script), run("z3", script)) for _ in range(repeats)]
            if any(ours[1] != theirs[1] for ours, theirs in pairs):
                raise SystemExit(f"{title}: the replies differ")
            ours, theirs = (statistics.median(pair[side][0] for pair in pairs) for side in range(2))
            print(f"| {title} | {ours:.3f} s | {theirs:.3f} s | {ours / theirs:.2f} |", flush=True)
