"""Functions, arrays and datatypes."""

import pytest

from tests.differential.dialogue import VERDICT_NEEDED, Z3_HAS_NO_MODEL
from tests.differential.generators.theories import MIXES
from tests.differential.test_agreement import run


@pytest.mark.parametrize("kind", MIXES)
def test_random_scripts(kind):
    tally = run(kind, 200, ())
    assert tally["get-model"] >= 5
    assert tally[Z3_HAS_NO_MODEL] <= 2


def test_dialogues():
    tally = run("theory-dialogues", 60, ())
    assert all(tally[query] >= 10 for query in VERDICT_NEEDED)


@pytest.mark.parametrize("kind", MIXES)
def test_certified_scripts(kind):
    run(kind, 60, ("--certify",))
