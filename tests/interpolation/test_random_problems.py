"""A slice of what `python -m tests.interpolation.random_problems` runs."""

import pytest

from tests.interpolation.random_problems import KINDS, campaign

METHODS = {
    "LRA": ["lemmas-by-sums"],
    "UF": ["lemmas-by-congruence"],
    "UFLRA": ["lemmas-by-covering", "unmixed-lemmas"],
    "UFLIA": ["lemmas-by-covering", "unmixed-lemmas"],
}


@pytest.mark.parametrize("kind", KINDS)
def test_z3_confirms_the_interpolants(kind):
    tally = campaign(kind, range(30), {})
    assert tally["confirmed"] == 30
    wanted = ["binary", "sequence", "tree", "groups", *METHODS.get(kind, ["lemmas-by-covering"])]
    assert [name for name in wanted if not tally[name]] == []


@pytest.mark.parametrize("kind", ["LRA", "LIA", "LIRA"])
def test_they_are_certified(kind):
    assert campaign(kind, range(30, 42), {"certify": True})["interpolation-checks"] == 12
