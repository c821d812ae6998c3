from collections import Counter

import pytest

from tests.refinement.random_scripts import KINDS, compare


@pytest.mark.parametrize("kind", KINDS)
def test_verdicts_agree_with_z3(kind):
    pairs = sum((compare(kind, seed) for seed in range(40)), Counter())
    assert min(pairs["sat", "sat"], pairs["unsat", "unsat"]) >= 10
