"""Compares two runs, solver by solver and file by file, on what both of them ran."""

import statistics
from dataclasses import replace

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.records.results import Ending, Result
from smtlib_benchmarks.records.scoring import Judgement, judge_all
from smtlib_benchmarks.reporting.report import fault_table
from smtlib_benchmarks.reporting.tables import Table

# A time has changed if it is this many times longer or shorter, and by more than noise.
NOTABLE_FACTOR = 2
NOISE_SECONDS = 0.1
CHANGES = ("lost", "gained", "slower", "faster")

Pair = tuple[Judgement, Judgement]


def compare(old: list[Result], new: list[Result]) -> tuple[list[Judgement], list[Table]]:
    """Both runs are judged together, so an answer that has changed is a disagreement."""
    names = _match_solvers(old, new)
    judgements = judge_all([*(_renamed(run, "old") for run in old), *(_renamed(run, "new") for run in new)])
    before = {(run.solver, run.file): each for run, each in zip(old, judgements, strict=False)}
    after = {(run.solver, run.file): each for run, each in zip(new, judgements[len(old) :], strict=True)}
    summary, changes = [], []
    for old_name, new_name in names:
        title = old_name if old_name == new_name else f"{old_name} to {new_name}"
        files = sorted(file for solver, file in before if solver == old_name and (new_name, file) in after)
        pairs = [_under_one_limit(before[old_name, file], after[new_name, file]) for file in files]
        summary.append([title, *_summary(pairs)])
        changes += [
            [change, title, pair[0].result.file, *map(_outcome, pair)]
            for pair in pairs
            if (change := _change(*pair))
        ]
    if not {run.file for run in old} & {run.file for run in new}:
        raise UsageError("the two runs have no file in common; were they made on the same folder?")
    changes.sort(key=lambda row: CHANGES.index(row[0]))
    headings = ["Files", "Old", "New", *map(str.capitalize, CHANGES), "Time ratio"]
    return judgements, [
        fault_table(judgements),
        Table("Files of both runs: solved / PAR-2 in seconds", ["Solver"], headings, summary),
        Table("Changes", ["Change", "Solver", "File"], ["Old", "New"], changes),
    ]


def _match_solvers(old: list[Result], new: list[Result]) -> list[tuple[str, str]]:
    """By name; but the only solvers of two runs are compared whatever their names."""
    before, after = ({run.solver for run in runs} for runs in (old, new))
    if len(before) == len(after) == 1:
        return [(min(before), min(after))]
    if not before & after:
        raise UsageError("the two runs have no solver in common")
    return [(name, name) for name in sorted(before & after)]


def _renamed(run: Result, age: str) -> Result:
    return replace(run, solver=f"{run.solver} ({age})")


def _under_one_limit(old: Judgement, new: Judgement) -> Pair:
    """More time must not pass for progress, so the shorter limit holds for both."""
    limit = min(old.result.timeout_seconds, new.result.timeout_seconds)

    def limited(run: Judgement) -> Judgement:
        ending = Ending.TIMEOUT if run.result.wall_seconds >= limit else run.result.ending
        return replace(run, result=replace(run.result, timeout_seconds=limit, ending=ending))

    return limited(old), limited(new)


def _summary(pairs: list[Pair]) -> list[str]:
    sides = [[pair[side] for pair in pairs] for side in range(2)]
    changes = [_change(*pair) for pair in pairs]
    ratios = [_time_ratio(old, new) for old, new in pairs if old.solved and new.solved]
    return [
        str(len(pairs)),
        *(f"{sum(run.solved for run in runs)} / {sum(run.par2 for run in runs):.2f}" for runs in sides),
        *(str(changes.count(change)) for change in CHANGES),
        f"{statistics.geometric_mean(ratios):.2f}" if ratios else "-",
    ]


def _change(old: Judgement, new: Judgement) -> str:
    if old.solved != new.solved:
        return "lost" if old.solved else "gained"
    if not old.solved or abs(new.par2 - old.par2) <= NOISE_SECONDS:
        return ""
    ratio = _time_ratio(old, new)
    return "slower" if ratio >= NOTABLE_FACTOR else "faster" if ratio <= 1 / NOTABLE_FACTOR else ""


def _time_ratio(old: Judgement, new: Judgement) -> float:
    return max(new.par2, 1e-6) / max(old.par2, 1e-6)


def _outcome(run: Judgement) -> str:
    return f"{run.result.wall_seconds:.2f} s" if run.solved else run.outcome
