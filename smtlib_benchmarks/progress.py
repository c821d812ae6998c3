"""One line for each finished run."""

from smtlib_benchmarks.results import Ending, Result
from smtlib_benchmarks.scoring import judge


def progress_line(result: Result, done: int, total: int) -> str:
    counter = f"[{done:>{len(str(total))}}/{total}]"
    return f"{counter} {result.solver:<8} {_outcome(result):<8} {result.wall_seconds:7.2f} s  {result.file}"


def _outcome(result: Result) -> str:
    if fault := judge(result).fault:
        return fault.name
    if result.ending != Ending.FINISHED:
        return result.ending
    return result.answer[0] if len(result.answer) == 1 else f"{len(result.answer)} checks"
