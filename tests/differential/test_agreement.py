import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import Settings, run_batch
from tests.differential.dialogue import VERDICT_NEEDED
from tests.differential.generators.terms import LOGICS

pytestmark = pytest.mark.parametrize("flags", [(), ("--certify",)], ids=["plain", "certified"])


def run(kind, count, flags):
    # farkas's limit is far off, so that a slow machine fails nothing. Z3's only decides what is compared.
    settings = Settings(
        seed=1,
        farkas=(find_executable("farkas"), *flags),
        limit_ms=30_000,
        z3_limit_ms=300,
        most_failures=1,
        shrink_seconds=5,
    )
    summary = run_batch(kind, settings, range(count))
    assert not summary.failures, summary.failures[0]

    # The run shows little unless both answers are common and Z3 confirmed most of them.
    tally = summary.tally
    checks = tally["sat"] + tally["unsat"]
    assert 0.3 < tally["sat"] / checks < 0.7
    assert tally["unknown to Z3"] < 0.3 * checks
    return tally


@pytest.mark.parametrize("logic", LOGICS)
def test_random_formulas(logic, flags):
    run(logic, 200, flags)


def test_hard_integer_problems(flags):
    run("integers", 150, flags)


def test_dialogues(flags):
    tally = run("dialogues", 80, flags)
    assert all(tally[query] >= 10 for query in VERDICT_NEEDED)
