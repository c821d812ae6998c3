"""Proves each unsatisfiable file that farkas solves quickly, checks the proof, and times both beside solving.

Usage: python -m smtlib_benchmarks.proofs FOLDER...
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

QUICK_SECONDS = 5
PROVING_SECONDS = 20
CHECKING_SECONDS = 120
REPEATS = 5  # on a file that takes less than a second; the fastest run counts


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


def verdicts(reply: str) -> list[str]:
    return [line for line in reply.splitlines() if line in ("sat", "unsat", "unknown")]


def measure(script: Path) -> Timing | None:
    """Runs with and without a proof take turns, as the machine's speed drifts."""
    if "sat" in expected_verdicts(script):
        return None
    reply, solving = run(QUICK_SECONDS, "farkas", script)
    if verdicts(reply) != ["unsat"]:
        return None
    timing = Timing(script, solving, proving=PROVING_SECONDS)
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "proof.alethe")
        for repeat in range(REPEATS if solving < 1 else 1):
            if repeat:
                timing.solving = min(timing.solving, run(QUICK_SECONDS, "farkas", script)[1])
            proof.unlink(missing_ok=True)  # ext4 would flush a file that is overwritten
            reply, proving = run(PROVING_SECONDS, "farkas", f"--proof={proof}", script)
            if verdicts(reply) != ["unsat"] or b"(step " not in proof.read_bytes():
                return Timing(script, solving, failure=f"proving: {reply}")
            timing.proving = min(timing.proving, proving)
        reply, timing.checking = run(CHECKING_SECONDS, "farkas-check", "--strict", script, proof)
    timing.failure = "" if reply == "valid" else f"checking: {reply}"
    return timing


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
    parser.add_argument(
        "folders", type=Path, nargs="+", help="with .smt2 files at any depth; each gets a row"
    )
    parser.add_argument("--jobs", type=int, default=2, help="files at a time")
    options = parser.parse_args()
    scripts = [script for folder in options.folders for script in sorted(folder.rglob("*.smt2"))]
    with ThreadPoolExecutor(options.jobs) as pool:
        timings = [timing for timing in pool.map(measure, scripts) if timing]
    print("| Files | Unsat | Valid | With proof | Worst | Checking | Worst |\n|---|--:|--:|--:|--:|--:|--:|")
    for folder in options.folders:
        print(row(folder.name, [timing for timing in timings if folder in timing.script.parents]))
    print(row("All", timings))
    failed = [timing for timing in timings if timing.failure]
    for timing in failed:
        print(f"{timing.script}: {timing.failure}")
    raise SystemExit(any(timing.failure.startswith("checking: invalid") for timing in failed))
