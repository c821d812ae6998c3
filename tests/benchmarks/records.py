"""Results made up for tests, and the tables of a report as lists of cells."""

from dataclasses import replace

from smtlib_benchmarks.results import Result

SOLVED = Result("a.smt2", "QF_LRA", "family", "one", ("sat",), ("sat",), "finished", 1.5, 1.25, 2048, 0, 10.0)


def result(**changes):
    return replace(SOLVED, **changes)


def table_rows(report):
    lines = [line for line in report.splitlines() if line.startswith("| ")]
    return [[cell.strip() for cell in line[2:-2].split(" | ")] for line in lines]
