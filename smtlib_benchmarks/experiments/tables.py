"""Runs as Markdown tables, each with a summary."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from smtlib_benchmarks.experiments.laboratory import Problem, Run, Runs


class Finding(NamedTuple):
    text: str  # What the command prints.
    summary: list[str]  # The lines that a page gets.


def solved(runs: list[Run]) -> int:
    return sum(bool(run.answer) for run in runs)


def total_seconds(runs: list[Run]) -> float:
    return sum(run.seconds for run in runs)


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def table(labels: list[str], figures: list[str], rows: Iterable[Sequence[str]]) -> str:
    """Columns of labels, flush left, and then of figures, flush right."""
    header, *body = (f"| {' | '.join(row)} |" for row in [labels + figures, *rows])
    return "\n".join([header, "|" + "---|" * len(labels) + "--:|" * len(figures), *body])


def totals_table(what: str, runs: Runs, limit: float, counters: list[str]) -> Finding:
    """A row per configuration. Counters compare only where every configuration got to the end."""
    by_problem = list(zip(*runs.values(), strict=True))
    common = [index for index, row in enumerate(by_problem) if all(run.answer for run in row)]
    rows = [
        [
            name,
            str(solved(own)),
            f"{total_seconds(own):.2f}",
            *(_count([own[index] for index in common], counter) for counter in counters),
        ]
        for name, own in runs.items()
    ]
    caption = (
        f"{what}: {len(by_problem)}, with {limit:g} s each. Counters cover the {len(common)} that all solve."
    )
    totals = table(["Configuration"], ["Solved", "Seconds", *map(_code, counters)], rows)
    scores = ", ".join(f"{name} {count}/{seconds}" for name, count, seconds, *_ in rows)
    return Finding(
        f"{caption}\n\n{totals}", [f"{what} ({len(by_problem)}, {limit:g} s each), solved/seconds: {scores}"]
    )


def problems_table(
    problems: list[Problem], runs: Runs, limit: float, counters: list[tuple[str, str]]
) -> Finding:
    """A row per problem: the seconds of each configuration, then each (configuration, counter)."""
    rows = [
        [
            problem.name,
            next((own[index].answer for own in runs.values() if own[index].answer), "unknown"),
            *(f"{own[index].seconds:.3f}" if own[index].answer else f"> {limit:g}" for own in runs.values()),
            *(_count([runs[name][index]], counter) for name, counter in counters),
        ]
        for index, problem in enumerate(problems)
    ]
    figures = [f"{name}, s" for name in runs] + [f"{name}, {_code(counter)}" for name, counter in counters]
    return Finding(table(["Problem", "Answer"], figures, rows), [_reach(problems, runs, limit)])


def _reach(problems: list[Problem], runs: Runs, limit: float) -> str:
    """How far the first configuration, the one under study, gets in a series from easy to hard."""
    name, own = next(iter(runs.items()))
    counts = ", ".join(f"{each} {solved(runs[each])}" for each in runs)
    missed = [problem.name for problem, run in zip(problems, own, strict=True) if not run.answer]
    reach = f"first fails on {missed[0]}" if missed else f"reaches {problems[-1].name}"
    return f"Solved of {len(problems)} within {limit:g} s: {counts}. {name} {reach}."


def _count(runs: list[Run], counter: str) -> str:
    values = [run.counters[counter] for run in runs if counter in run.counters]
    return f"{sum(values):,}" if values else "-"


def _code(text: str) -> str:
    return f"`{text}`"
