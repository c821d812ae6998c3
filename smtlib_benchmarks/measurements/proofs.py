"""Proves each unsatisfiable file that farkas solves quickly, checks the proof, and times both beside solving.

Usage: python -m smtlib_benchmarks.proofs LIBRARY
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from smtlib_benchmarks.inputs.library import expected_verdicts
from smtlib_benchmarks.running.solvers import find_executable

QUICK_SECONDS = 2
PATIENT_SECONDS = 30


@dataclass
class Timing:
    script: Path
    solving: float
    proving: float = 0
    checking: float = 0
    failure: str = ""


def run(seconds: int, program: str, *arguments: str | Path) -> tuple[str, float]:
    start = time.perf_counter()
    try:
        command = [find_executable(program), *arguments]
        reply = subprocess.run(command, capture_output=True, text=True, timeout=seconds).stdout.strip()
    except subprocess.TimeoutExpired:
        reply = "timeout"
    return reply, time.perf_counter() - start


def measure(script: Path) -> Timing | None:
    if "sat" in expected_verdicts(script):
        return None
    verdict, solving = run(QUICK_SECONDS, "farkas", script)
    if verdict != "unsat":
        return None
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "proof.alethe")
        verdict, proving = run(PATIENT_SECONDS, "farkas", f"--proof={proof}", script)
        if verdict != "unsat":
            return Timing(script, solving, failure=f"proving: {verdict}")
        verdict, checking = run(PATIENT_SECONDS, "farkas-check", script, proof)
    return Timing(script, solving, proving, checking, "" if verdict == "valid" else f"checking: {verdict}")


def row(title: str, timings: list[Timing]) -> str:
    valid = [timing for timing in timings if not timing.failure]
    proving = [timing.proving / timing.solving for timing in valid]
    checking = [timing.checking / timing.solving for timing in valid]
    ratios = [
        f"{statistics.geometric_mean(ratios):.2f} | {max(ratios):.1f}" if valid else "|"
        for ratios in (proving, checking)
    ]
    return f"| {title} | {len(timings)} | {len(valid)} | {' | '.join(ratios)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Times writing and checking proofs beside solving.")
    parser.add_argument("library", type=Path, help="a folder with a folder of .smt2 files for each logic")
    parser.add_argument("--jobs", type=int, default=2, help="files at a time")
    options = parser.parse_args()
    with ThreadPoolExecutor(options.jobs) as pool:
        timings = [timing for timing in pool.map(measure, sorted(options.library.rglob("*.smt2"))) if timing]
    print("| Files | Unsat | Valid | With proof | Worst | Checking | Worst |\n|---|--:|--:|--:|--:|--:|--:|")
    for folder in sorted(path for path in options.library.iterdir() if path.is_dir()):
        print(row(folder.name, [timing for timing in timings if folder in timing.script.parents]))
    print(row("All", timings))
    failed = [timing for timing in timings if timing.failure]
    for timing in failed:
        print(f"{timing.script.relative_to(options.library)}: {timing.failure}")
    raise SystemExit(any(not timing.failure.endswith("timeout") for timing in failed))
