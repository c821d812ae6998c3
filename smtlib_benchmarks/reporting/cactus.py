"""The cactus plot as an image, drawn by Matplotlib: how many files each solver solves within a time."""

from itertools import cycle
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from smtlib_benchmarks.records.scoring import Judgement, by_solver
from smtlib_benchmarks.reporting.tables import COLOURS, printable

INCHES = (6.4, 3.6)
STYLE = {
    "font.size": 9,
    "text.parse_math": False,  # A solver's name is text, dollars or not.
    "svg.fonttype": "none",  # Letters as letters, not as outlines: a small file.
    "svg.hashsalt": "",  # The same results give the same bytes.
    "axes.spines.top": False,
    "axes.spines.right": False,
}


def write_cactus(path: Path, judgements: list[Judgement], virtual: list[Judgement]) -> None:
    files = len({judgement.result.file for judgement in judgements})
    with matplotlib.rc_context(STYLE):
        figure = Figure(figsize=INCHES, layout="constrained")
        axes = figure.add_subplot(yscale="log", xlabel=f"Files solved, of {files}", ylabel="Seconds per file")
        colours = cycle(COLOURS)
        lines, labels = [], []
        for runs_of, dashes in ((by_solver(judgements), "solid"), (by_solver(virtual), "dashed")):
            for solver, runs in runs_of.items():
                times = sorted(run.result.wall_seconds for run in runs if run.solved)
                lines += axes.plot(range(1, len(times) + 1), times, color=next(colours), linestyle=dashes)
                labels.append(f"{printable(solver)}: {len(times)}")
        axes.set_xlim(0, files)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda seconds, _: f"{seconds:g}"))
        axes.yaxis.set_minor_formatter("")
        axes.grid(color="#e6e6e6")
        axes.legend(lines, labels, loc="upper left", frameon=False)
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path, dpi=150, metadata={"Date": None})
