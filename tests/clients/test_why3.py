import re
from pathlib import Path

import pytest

from farkas.frontend.dialogue.stand_in import Z3_VERSION
from tests.frontend.running import without_sanitizer

PROGRAM = Path(__file__).with_name("programs") / "correct.mlw"

pytestmark = without_sanitizer  # Why3 limits the address space


@pytest.fixture(scope="module")
def configuration(client, tmp_path_factory):
    path = tmp_path_factory.mktemp("why3") / "why3.conf"
    report = client("why3", "-C", path, "config", "detect")
    assert f"Found prover Z3 version {Z3_VERSION}, OK." in report
    return path


def verdicts(client, configuration, program):
    """For each function, the verdict and the count of steps."""
    report = client("why3", "-C", configuration, "prove", "-P", f"Z3,{Z3_VERSION},", "-t", "10", program)
    return dict(re.findall(r"Goal (\w+)'vc\.\s+Prover result is: (\w+).* \d+ steps\)", report))


def test_it_is_detected(configuration, link):
    assert f'"{link}"' in configuration.read_text()


def test_correct_programs_are_proved(client, configuration):
    assert verdicts(client, configuration, PROGRAM) == dict.fromkeys(("triple", "clamp", "size"), "Valid")


def test_falsified_programs_are_not(client, configuration, tmp_path):
    text = PROGRAM.read_text()
    for right, wrong in (("n >= 0", "n >= -1"), ("<- top", "<- top + 1"), ("Nil -> 0", "Nil -> 1")):
        text = text.replace(right, wrong)
    (tmp_path / "wrong.mlw").write_text(text)
    found = verdicts(client, configuration, tmp_path / "wrong.mlw")
    assert len(found) == 3 and set(found.values()) <= {"Unknown", "Timeout"}


def test_a_counterexample_is_read_from_the_candidate(client, configuration, tmp_path):
    (tmp_path / "wrong.mlw").write_text(PROGRAM.read_text().replace("n >= 0", "n >= -1"))
    prover = f"Z3,{Z3_VERSION},counterexamples"
    arguments = ["-P", prover, "-a", "split_vc", tmp_path / "wrong.mlw", "-T", "Programs", "-G", "triple'vc"]
    assert "n = -1" in client("why3", "-C", configuration, "prove", *arguments)
