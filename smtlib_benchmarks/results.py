"""The record of one run, and the CSV file that stores such records.

The file holds observations only. Whether an answer is wrong depends on other rows, so that is worked out
when it is read. docs/benchmarking.md defines the format and how it may grow.
"""

import csv
from collections.abc import Callable
from dataclasses import MISSING, dataclass, fields
from enum import StrEnum
from pathlib import Path
from typing import Any, TextIO

from smtlib_benchmarks import UsageError


class Ending(StrEnum):
    FINISHED = "finished"
    TIMEOUT = "timeout"
    ERROR = "error"
    CRASH = "crash"


@dataclass(frozen=True)
class Result:
    """One field per column. A new field goes last and has a default, which older files then get."""

    file: str
    logic: str
    family: str
    solver: str
    expected: tuple[str, ...]
    answer: tuple[str, ...]
    ending: str  # Not an Ending: a later version may have written one that this one does not know.
    wall_seconds: float
    cpu_seconds: float
    peak_memory_kib: int
    exit_code: int
    timeout_seconds: float
    command: str = ""
    detail: str = ""


# A spreadsheet would evaluate text that starts with one of these, unless an apostrophe comes first.
NEEDS_APOSTROPHE = ("=", "+", "-", "@", "\t", "\r", "'")

CELL_READERS: dict[object, Callable[[str], Any]] = {
    str: lambda cell: cell.removeprefix("'"),
    tuple[str, ...]: lambda cell: tuple(cell.split()),
    int: int,
    float: float,
}


def create_results_file(path: Path) -> TextIO:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_file() and path.stat().st_size > 0:
        raise UsageError(f"{path} exists; remove it, or choose another --output")
    stream = path.open("w", encoding="utf-8", errors="surrogateescape", newline="")
    _write_row(stream, [column.name for column in fields(Result)])
    return stream


def append_result(stream: TextIO, result: Result) -> None:
    _write_row(stream, [_cell(getattr(result, column.name)) for column in fields(Result)])


def read_results(path: Path) -> list[Result]:
    """The last row for each file and solver."""
    results = {}
    with path.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as stream:
        rows = csv.DictReader(stream)
        try:
            for column in fields(Result):
                if column.default is MISSING and column.name not in (rows.fieldnames or ()):
                    raise UsageError(f"{path} is not a results file: it has no column {column.name}")
            for row in rows:
                if None in row.values() and not stream.read(1):
                    break  # The run was cut off in the middle of its last row.
                result = _result(row)
                results[result.file, result.solver] = result
        except (ValueError, csv.Error) as error:
            raise UsageError(f"{path} line {rows.line_num}: {error}") from None
    return list(results.values())


def _write_row(stream: TextIO, cells: list[str]) -> None:
    csv.writer(stream).writerow(cells)
    stream.flush()


def _cell(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(value)
    if isinstance(value, float):
        return f"{value:.6f}"
    if isinstance(value, str) and value.startswith(NEEDS_APOSTROPHE):
        return f"'{value}"
    return str(value)


def _result(row: dict[str, str]) -> Result:
    if None in row.values():
        raise ValueError("too few cells")
    columns = [column for column in fields(Result) if column.name in row]
    return Result(**{column.name: CELL_READERS[column.type](row[column.name]) for column in columns})
