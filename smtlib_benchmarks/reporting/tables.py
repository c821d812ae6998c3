"""A report is a list of tables, which the terminal shows as Markdown and the page as HTML."""

from collections.abc import Iterable
from dataclasses import dataclass

# For the solvers in a plot: the palette of Okabe and Ito, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


@dataclass(frozen=True)
class Table:
    title: str
    labels: list[str]  # The headings of the columns of text, which come first,
    figures: list[str]  # and of those of numbers.
    rows: list[list[str]]
    if_empty: str = "None."


def markdown(tables: Iterable[Table]) -> str:
    return "\n".join(
        f"## {printable(table.title)}\n\n{_grid(table) if table.rows else table.if_empty}\n"
        for table in tables
    )


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else "?" for character in text)


def _grid(table: Table) -> str:
    """Labels flush left and figures flush right, padded to read well in a terminal."""
    header, *body = [[_escape(cell) for cell in row] for row in [table.labels + table.figures, *table.rows]]
    widths = [max(3, *map(len, column)) for column in zip(header, *body, strict=True)]
    aligners = [str.ljust] * len(table.labels) + [str.rjust] * len(table.figures)
    rule = ["-" * width for width in widths[: len(table.labels)]]
    rule += [":".rjust(width, "-") for width in widths[len(table.labels) :]]

    def line(row: list[str]) -> str:
        cells = (align(cell, width) for align, cell, width in zip(aligners, row, widths, strict=True))
        return f"| {' | '.join(cells)} |"

    return "\n".join(map(line, [header, rule, *body]))


def _escape(cell: str) -> str:
    return printable(cell).replace("|", r"\|").replace("<", r"\<")
