"""The proof file is a stored format. Every release accepts these samples: add to them, never change them."""

import re

import pytest

from farkas.frontend.dialogue.session import PROOF_FORMAT
from farkas.parser.framing import FORMATS, HEADER
from farkas.solver.checker.checker import RULES
from tests.checker.checking import SAMPLES, verdict


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.proof")), ids=lambda path: path.stem)
def test_a_sample_is_accepted(path):
    assert verdict(path.with_suffix(".smt2").read_text(), path.read_bytes()) is None


def test_the_samples_cover_every_rule():
    proofs = "".join(path.read_text() for path in SAMPLES.glob("*.proof"))
    assert set(re.findall(r":rule (\w+)", proofs)) == RULES


def test_the_samples_cover_every_format():
    headers = {path.read_text().splitlines()[0] for path in SAMPLES.glob("*.proof")}
    assert headers == {f"{HEADER}{format}" for format in FORMATS} and PROOF_FORMAT.strip() in headers


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*_3.proof")), ids=lambda path: path.stem)
def test_a_sample_in_format_3_is_standard(path):
    assert verdict(path.with_suffix(".smt2").read_text(), path.read_bytes(), is_strict=True) is None
