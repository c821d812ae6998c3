"""The tables that compare peak memory with that of a chosen solver."""

import statistics

from smtlib_benchmarks.records.scoring import Judgement, by_solver
from smtlib_benchmarks.reporting.tables import Table

HUNGRIEST_FILES = 10


def memory_tables(judgements: list[Judgement], reference: str) -> list[Table]:
    """Each solver's peak memory over that of `reference`, file by file."""
    theirs = {run.result.file: run for run in judgements if run.result.solver == reference}
    summary, hungriest = [], []
    for solver, runs in by_solver(judgements).items():
        pairs = [(run, theirs[run.result.file]) for run in runs if run.result.file in theirs]
        if solver == reference or not pairs:
            continue
        pairs.sort(key=lambda pair: (-_memory_ratio(*pair), pair[0].result.file))
        solved = [(ours, other) for ours, other in pairs if ours.solved and other.solved]
        summary += [[solver, "all", *_spread(pairs)], [solver, "solved by both", *_spread(solved)]]
        hungriest += [
            [solver, ours.result.file, _mib(ours), _mib(other), f"{_memory_ratio(ours, other):.2f}"]
            for ours, other in pairs[:HUNGRIEST_FILES]
        ]
    title = f"Peak memory over that of {reference}"
    spread = ["Count", "Median", "Geometric mean", "Highest", "Above 1", "Above 2"]
    sizes = ["MiB", f"{reference} MiB", "Ratio"]
    return [
        Table(f"{title}, file by file", ["Solver", "Files"], spread, summary),
        Table(f"{title}, where it is highest", ["Solver", "File"], sizes, hungriest),
    ]


def _mib(run: Judgement) -> str:
    return f"{run.result.memory_kib / 1024:.1f}"


def _memory_ratio(ours: Judgement, theirs: Judgement) -> float:
    return max(ours.result.memory_kib, 1) / max(theirs.result.memory_kib, 1)


def _spread(pairs: list[tuple[Judgement, Judgement]]) -> list[str]:
    ratios = [_memory_ratio(*pair) for pair in pairs]
    figures = [statistics.median(ratios), statistics.geometric_mean(ratios), max(ratios)] if ratios else []
    return [
        str(len(ratios)),
        *([f"{figure:.2f}" for figure in figures] or ["-"] * 3),
        *(str(sum(ratio > bound for ratio in ratios)) for bound in (1, 2)),
    ]
