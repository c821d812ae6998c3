"""Finds the benchmarks in a folder, and reads what they say about themselves."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from smtlib_benchmarks import UsageError

LOGIC_FOLDER = re.compile(r"QF_[A-Z]+")

# Comments, strings and quoted symbols are matched only so that a command quoted in one is passed over.
LANDMARK = re.compile(
    rb"""
      ;[^\n]* | "[^"]*" | \|[^|]*\|
    | \( \s* (?: set-logic \s+ (?P<logic> \w+ )
               | set-info \s+ :status \s+ (?P<status> sat | unsat | unknown )
               | (?P<check> check-sat )
               | (?P<exit> exit \s* \) ) )
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Benchmark:
    path: Path
    name: str  # The path below the folder that was searched.
    logic: str
    family: str
    position: int = 0  # Among all the files of its family, by name and from 0.


def find_benchmarks(folder: Path) -> list[Benchmark]:
    if not folder.is_dir():
        raise UsageError(f"{folder} is not a folder")
    folder = folder.resolve()
    benchmarks = [_classify(path, folder) for path in sorted(folder.rglob("*.smt2")) if path.is_file()]
    if not benchmarks:
        raise UsageError(f"there is no .smt2 file below {folder}")
    positions = family_positions((each.logic, each.family, each.name) for each in benchmarks)
    return [replace(benchmark, position=positions[benchmark.name]) for benchmark in benchmarks]


def family_positions(files: Iterable[tuple[str, str, str]]) -> dict[str, int]:
    """Numbers the files of each family by name. A file is given as its logic, family and name."""
    families = groupby(sorted(set(files)), key=lambda file: file[:2])
    return {name: position for _, family in families for position, (_, _, name) in enumerate(family)}


def expected_verdicts(path: Path) -> tuple[str, ...]:
    """The `:status` that each check of the script is announced with, or `unknown`."""
    verdicts = []
    status = "unknown"
    for landmark in _landmarks(path):
        if landmark["status"]:
            status = landmark["status"].decode()
        elif landmark["check"]:
            verdicts.append(status)
            status = "unknown"
        elif landmark["exit"]:
            break
    return tuple(verdicts)


def _classify(path: Path, folder: Path) -> Benchmark:
    """Follows the library's LOGIC/family/... layout, at whatever level of it the search began."""
    relative = path.relative_to(folder)
    folders = path.parent.parts
    for depth in reversed(range(len(folders))):
        if LOGIC_FOLDER.fullmatch(folders[depth]):
            family = folders[min(depth + 1, len(folders) - 1)]
            return Benchmark(path, relative.as_posix(), folders[depth], family)
    family = relative.parts[0] if len(relative.parts) > 1 else folder.name
    return Benchmark(path, relative.as_posix(), _declared_logic(path), family)


def _declared_logic(path: Path) -> str:
    return next((landmark["logic"].decode() for landmark in _landmarks(path) if landmark["logic"]), "ALL")


def _landmarks(path: Path) -> Iterator[re.Match[bytes]]:
    return LANDMARK.finditer(path.read_bytes())
