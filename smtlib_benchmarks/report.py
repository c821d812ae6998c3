"""The Markdown report: faults first, then scores per family and logic, then resources."""

from collections.abc import Sequence

from smtlib_benchmarks.scoring import Fault, Judgement, group


def render_report(judgements: list[Judgement]) -> str:
    if not judgements:
        return "No results.\n"
    # Rows are stored in the order in which runs ended, which must not show in the report.
    solvers = sorted({judgement.result.solver for judgement in judgements})
    limits = sorted({judgement.result.timeout_seconds for judgement in judgements})
    score = f"solved within {' or '.join(f'{limit:g}' for limit in limits)} s / PAR-2 in seconds"
    sections = {
        "Faults": _faults(judgements),
        f"By logic: {score}": _by_logic(judgements, solvers),
        f"By family: {score}": _by_family(judgements, solvers),
        "By solver": _by_solver(judgements, solvers),
    }
    return "\n".join(f"## {title}\n\n{body}\n" for title, body in sections.items())


def _faults(judgements: list[Judgement]) -> str:
    by_file = sorted(judgements, key=lambda judgement: (judgement.result.file, judgement.result.solver))
    rows = [
        [fault, judgement.result.solver, judgement.result.file, judgement.reason]
        for fault in Fault
        for judgement in by_file
        if judgement.fault is fault
    ]
    if not rows:
        return "No wrong answer, disagreement, crash or error."
    return _table(["Fault", "Solver", "File", "Detail"], [], rows)


def _by_logic(judgements: list[Judgement], solvers: list[str]) -> str:
    logics = group(judgements, lambda judgement: judgement.result.logic)
    rows = [[logic, *_scores(logics[logic], solvers)] for logic in sorted(logics)]
    return _table(["Logic"], ["Files", *solvers], [*rows, ["All", *_scores(judgements, solvers)]])


def _by_family(judgements: list[Judgement], solvers: list[str]) -> str:
    families = group(judgements, lambda judgement: (judgement.result.logic, judgement.result.family))
    rows = [[*family, *_scores(families[family], solvers)] for family in sorted(families)]
    return _table(["Logic", "Family"], ["Files", *solvers], rows)


def _by_solver(judgements: list[Judgement], solvers: list[str]) -> str:
    runs_of = group(judgements, lambda judgement: judgement.result.solver)
    headings = ["Runs", "Solved", "Faults", "Wall s", "CPU s", "Peak MiB"]
    return _table(["Solver"], headings, [[solver, *_totals(runs_of[solver])] for solver in solvers])


def _scores(judgements: list[Judgement], solvers: list[str]) -> list[str]:
    files = len({judgement.result.file for judgement in judgements})
    runs_of = group(judgements, lambda judgement: judgement.result.solver)
    return [str(files), *(_score(runs_of.get(solver, []), files) for solver in solvers)]


def _score(runs: list[Judgement], files: int) -> str:
    score = f"{sum(run.solved for run in runs)} / {sum(run.par2 for run in runs):.2f}"
    # After an interruption, a solver that ran less would otherwise seem to have the better PAR-2.
    return score if len(runs) == files else f"{score} ({files - len(runs)} not run)"


def _totals(runs: list[Judgement]) -> list[str]:
    return [
        str(len(runs)),
        str(sum(run.solved for run in runs)),
        str(sum(run.fault is not None for run in runs)),
        f"{sum(run.result.wall_seconds for run in runs):.2f}",
        f"{sum(run.result.cpu_seconds for run in runs):.2f}",
        f"{max(run.result.peak_memory_kib for run in runs) / 1024:.1f}",
    ]


def _table(labels: list[str], figures: list[str], rows: Sequence[Sequence[str]]) -> str:
    """Columns of labels, flush left, and then of figures, flush right; padded to read well in a terminal."""
    header, *body = [[_escape(cell) for cell in row] for row in [labels + figures, *rows]]
    widths = [max(3, *map(len, column)) for column in zip(header, *body, strict=True)]
    aligners = [str.ljust] * len(labels) + [str.rjust] * len(figures)
    rule = ["-" * width for width in widths[: len(labels)]]
    rule += [":".rjust(width, "-") for width in widths[len(labels) :]]

    def line(row: list[str]) -> str:
        cells = (align(cell, width) for align, cell, width in zip(aligners, row, widths, strict=True))
        return f"| {' | '.join(cells)} |"

    return "\n".join(map(line, [header, rule, *body]))


def _escape(cell: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in cell).replace("|", r"\|")
