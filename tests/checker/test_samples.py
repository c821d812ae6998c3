"""The proof file is a stored format. Every release accepts these samples: add to them, never change them."""

import re

import pytest

from farkas.solver.checker.checker import RULES
from tests.checker.checking import SAMPLES, verdict


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.proof")), ids=lambda path: path.stem)
def test_a_sample_is_accepted(path):
    assert verdict(path.with_suffix(".smt2").read_text(), path.read_bytes()) is None


def test_the_samples_cover_every_rule():
    proofs = "".join(path.read_text() for path in SAMPLES.glob("*.proof"))
    assert set(re.findall(r":rule (\w+)", proofs)) == RULES
