"""The filters that pick which benchmarks to run."""

import hashlib
import os
from collections import defaultdict
from collections.abc import Callable
from itertools import zip_longest
from pathlib import Path

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.inputs.library import Benchmark


def in_logics(benchmarks: list[Benchmark], logics: list[str]) -> list[Benchmark]:
    return _having("logic", lambda benchmark: benchmark.logic, benchmarks, logics)


def in_families(benchmarks: list[Benchmark], families: list[str]) -> list[Benchmark]:
    return _having("family", lambda benchmark: benchmark.family, benchmarks, families)


def listed_in(benchmarks: list[Benchmark], listing: Path) -> list[Benchmark]:
    """Those that a line of `listing` names, from the benchmark folder or from the current one."""
    by_name = {benchmark.name: benchmark for benchmark in benchmarks}
    by_path = {benchmark.path.resolve(): benchmark for benchmark in benchmarks}
    listed = set()
    for line in map(str.strip, listing.read_text("utf-8-sig", "surrogateescape").splitlines()):
        if line and not line.startswith("#"):
            benchmark = by_name.get(Path(line).as_posix()) or by_path.get(Path(line).resolve())
            if benchmark is None:
                raise UsageError(f"{listing} names {line}, which is not among the benchmarks")
            listed.add(benchmark)
    if not listed:
        raise UsageError(f"{listing} names no file")
    return [benchmark for benchmark in benchmarks if benchmark in listed]


def sample(benchmarks: list[Benchmark], size: int) -> list[Benchmark]:
    """One file from each family in turn, so that a larger sample contains every smaller one."""
    families = defaultdict(list)
    for benchmark in sorted(benchmarks, key=_shuffled_position):
        families[benchmark.logic, benchmark.family].append(benchmark)
    in_turn = [benchmark for turn in zip_longest(*families.values()) for benchmark in turn if benchmark]
    chosen = set(in_turn[:size])
    return [benchmark for benchmark in benchmarks if benchmark in chosen]


def _shuffled_position(benchmark: Benchmark) -> bytes:
    # Names often grow with difficulty, so the first few in alphabetical order would be the easy ones.
    return hashlib.sha256(os.fsencode(benchmark.name)).digest()


def _having(
    label: str, value_of: Callable[[Benchmark], str], benchmarks: list[Benchmark], wanted: list[str]
) -> list[Benchmark]:
    present = sorted(set(map(value_of, benchmarks)))
    for value in wanted:
        if value not in present:
            raise UsageError(f"no benchmark has the {label} {value}; choose from {', '.join(present)}")
    return [benchmark for benchmark in benchmarks if value_of(benchmark) in wanted]
