"""The report as one HTML file that holds its own data, scripts and style. Plotly draws the plots.

Names come from files and solvers that anyone may have made, so they are escaped wherever they go.
"""

import json
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template

from plotly.offline import get_plotlyjs

from smtlib_benchmarks.records.scoring import Judgement, by_solver
from smtlib_benchmarks.reporting.tables import COLOURS, Table, printable


def write_page(
    path: Path, judgements: list[Judgement], virtual: list[Judgement], tables: list[Table]
) -> None:
    faults, scores, *others = tables
    page = Template(_resource("page.html")).substitute(
        style=_resource("page.css"),
        summary=escape(_summary(judgements)),
        verdict="faulty" if faults.rows else "clean",
        faults=_section(faults),
        scores=_section(scores),
        tables="\n".join(map(_section, [*others, _commands(judgements)])),
        data=json.dumps(_data(judgements, virtual), separators=(",", ":")).replace("<", r"\u003c"),
        plotly=get_plotlyjs(),
        script=_resource("page.js"),
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(page, encoding="utf-8")


def _resource(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def _summary(judgements: list[Judgement]) -> str:
    count = len({judgement.result.file for judgement in judgements})
    return printable(f"{', '.join(by_solver(judgements))} on {count:,} file{'s' * (count != 1)}")


def _commands(judgements: list[Judgement]) -> Table:
    commands = {(judgement.result.solver, judgement.result.command) for judgement in judgements}
    return Table("Commands", ["Solver", "Command"], [], [list(row) for row in sorted(commands) if row[1]])


def _section(table: Table) -> str:
    def row(tag: str, cells: list[str]) -> str:
        openings = [f"<{tag}>"] * len(table.labels) + [f'<{tag} class="figure">'] * len(table.figures)
        pairs = zip(openings, cells, strict=True)
        return f"<tr>{''.join(f'{opening}{_text(cell)}</{tag}>' for opening, cell in pairs)}</tr>"

    rows = "\n".join(row("td", cells) for cells in table.rows)
    grid = f"<table><thead>{row('th', table.labels + table.figures)}</thead><tbody>{rows}</tbody></table>"
    body = grid if table.rows else f"<p>{_text(table.if_empty)}</p>"
    return f"<section><h2>{_text(table.title)}</h2>{body}</section>"


def _text(text: str) -> str:
    return escape(printable(text))


def _data(judgements: list[Judgement], virtual: list[Judgement]) -> dict[str, object]:
    """For each solver, one run or None for each file. page.js names the fields of a run."""
    logic_of = dict(sorted((judgement.result.file, judgement.result.logic) for judgement in judgements))
    solvers = []
    for runs_of, is_virtual in ((by_solver(judgements), False), (by_solver(virtual), True)):
        for solver, runs in runs_of.items():
            points = {run.result.file: _point(run) for run in runs}
            row = [points.get(file) for file in logic_of]
            solvers.append({"name": printable(solver), "isVirtual": is_virtual, "runs": row})
    names = [{"name": printable(file), "logic": printable(logic)} for file, logic in logic_of.items()]
    return {"files": names, "solvers": solvers, "colours": COLOURS}


def _point(run: Judgement) -> list[object]:
    result = run.result
    figures = [
        round(result.wall_seconds, 4),
        round(result.cpu_seconds, 4),
        round(result.memory_kib / 1024, 1),
    ]
    return [int(run.solved), printable(run.outcome), *figures]
