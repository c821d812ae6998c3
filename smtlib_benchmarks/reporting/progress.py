"""One line for each finished run."""

from smtlib_benchmarks.records.results import Result
from smtlib_benchmarks.records.scoring import judge
from smtlib_benchmarks.reporting.tables import printable


def progress_line(result: Result, done: int, total: int) -> str:
    counter = f"[{done:>{len(str(total))}}/{total}]"
    line = f"{counter} {result.solver:<8} {_outcome(result):<8} {result.wall_seconds:7.2f} s  {result.file}"
    return printable(line)


def _outcome(result: Result) -> str:
    judgement = judge(result)
    return judgement.fault.name if judgement.fault else judgement.outcome
