"""Quantified linear arithmetic."""

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import Settings, run_batch
from tests.differential.generators.quantified import QUANTIFIED

COUNT = 60

pytestmark = pytest.mark.parametrize("logic", QUANTIFIED)


def run(kind):
    farkas = (find_executable("farkas"),)
    settings = Settings(1, farkas, limit_ms=30_000, z3_limit_ms=200, most_failures=1, shrink_seconds=5)
    summary = run_batch(kind, settings, range(COUNT))
    assert not summary.failures, summary.failures[0]
    return summary.tally


def test_verdicts(logic):
    tally = run(logic)
    assert min(tally["sat"], tally["unsat"]) > COUNT / 6
    assert tally["unknown to Z3"] < COUNT / 2


def test_eliminated_forms_are_equivalent(logic):
    tally = run(f"{logic}-elimination")
    assert tally["equivalent"] > COUNT / 3
    assert tally["constant"] < COUNT * 3 / 4
