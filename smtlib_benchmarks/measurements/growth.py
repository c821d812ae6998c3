"""Times reading, preprocessing and encoding on generated scripts of about 2.5 MB, and ten times that.

Usage: python -m smtlib_benchmarks.growth
"""

import re
import subprocess
from collections.abc import Callable
from math import isqrt

from smtlib_benchmarks.generators.arrangement import arrangement
from smtlib_benchmarks.generators.diamonds import diamonds
from smtlib_benchmarks.generators.job_shop import job_shop
from smtlib_benchmarks.generators.timing import timing
from smtlib_benchmarks.running.solvers import find_executable

PHASES = ("reading-seconds", "preprocessing-time", "encoding-time")
REPEATS = 3
SECONDS = 30
WORKLOADS: dict[str, Callable[[int], str]] = {
    "Diamonds": lambda scale: diamonds(12_000 * scale),
    "Circuit timing": lambda scale: timing(15_000 * scale),
    "Job shop": lambda scale: job_shop(isqrt(6000 * scale), 10, integers=True),
    "Arrangement": lambda scale: arrangement(10, 12_000 * scale, 30_000 * scale),
}


def measure(script: str) -> float:
    """The search is not measured. It ends at its first conflict or pivot, or else at the time limit."""
    command = [find_executable("farkas"), "--stats", "--reproducible-resource-limit=1", f"-T:{SECONDS}"]
    replies = subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout
    figures = dict(re.findall(r":(\S+) ([\d.]+)", replies))
    return sum(float(figures[phase]) for phase in PHASES)


def main() -> None:
    print("| Script | MB | Seconds | MB | Seconds | Growth in time per byte |\n|---|--:|--:|--:|--:|--:|")
    for title, generate in WORKLOADS.items():
        scripts = generate(1), generate(10)
        small, large = (len(script) / 1e6 for script in scripts)
        short, long = (min(measure(script) for _ in range(REPEATS)) for script in scripts)
        growth = (long / large) / (short / small)
        print(
            f"| {title} | {small:.1f} | {short:.2f} | {large:.1f} | {long:.2f} | {growth:.2f} |", flush=True
        )
