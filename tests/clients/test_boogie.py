import re
from pathlib import Path

import pytest

PROGRAMS = Path(__file__).with_name("programs")


def test_correct_programs_are_verified(client, link):
    report = client("boogie", "/nologo", f"/z3exe:{link}", PROGRAMS / "correct.bpl")
    assert report.strip() == "Boogie program verifier finished with 5 verified, 0 errors"


@pytest.mark.parametrize("name", ["wrong.bpl", "polymorphic.bpl"])
def test_each_error_is_reported_at_its_line(client, link, name):
    """After an error of the solver Boogie may report none, so only this test shows that it was understood."""
    lines = (PROGRAMS / name).read_text().splitlines()
    failing = [number for number, line in enumerate(lines, 1) if line.endswith("// fails")]
    report = client("boogie", "/nologo", f"/z3exe:{link}", PROGRAMS / name)
    assert sorted(map(int, re.findall(r"\((\d+),\d+\): Error", report))) == failing
    assert "Prover error" not in report and f"0 verified, {len(failing)} error" in report
