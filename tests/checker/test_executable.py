"""farkas-check as its users run it, and what it is made of."""

import gzip
import lzma
import re
import resource
import subprocess
import sys

import pytest

from farkas.frontend import VERSION
from tests.checker.checking import SAMPLES, run
from tests.frontend.running import without_sanitizer
from tests.imports import reachable_from

SCRIPT, PROOF = SAMPLES / "every_rule.smt2", SAMPLES / "every_rule.proof"
VALID = (0, "valid\n", "")
# Besides the parser, the terms and the numbers: numbered values, containers, and the logics' names.
ALLOWED = re.compile(
    r"farkas(\.linked|\.parser(\..*)?|\.frontend(\.check(\..*)?|\.process(\.(allocation|system))?)?"
    r"|\.solver(\.(checker|numbers)(\..*)?|\.terms(\.(store|signature|recursion|traversal|building|substitution))?"
    r"|\.models(\.(values|trees|enumeration))?|\.support(\.(checks|containers|hash_index))?)?)?"
)


def test_valid_and_invalid():
    assert run(SCRIPT, PROOF) == VALID
    assert run("--", SCRIPT, "-", input=b"\n(step t\xc3\xa9 (cl) :rule hole)")[0] == 1
    reason = "invalid: step |t\ufffd|, line 2: hole is not a rule that can be checked\n"
    assert run(SCRIPT, "-", input=b"\n(step |t\xff| (cl) :rule hole)") == (1, reason, "")


def test_expect_tells_a_proof_from_a_model(tmp_path):
    script, model = tmp_path / "script", b"((define-fun p () Bool true))"
    script.write_text("(declare-const p Bool)(assert p)(check-sat)")
    assert run("--expect", "unsat", SCRIPT, PROOF) == run(script, "-", "--expect=sat", input=model) == VALID
    assert run("--expect=sat", SCRIPT, PROOF) == (
        1,
        "invalid: expected sat, but the file holds a proof\n",
        "",
    )
    reason = "invalid: expected unsat, but the file holds a model\n"
    assert run("--expect", "unsat", script, "-", input=model) == (1, reason, "")


def test_compressed_files_and_standard_input(tmp_path):
    (tmp_path / "proof").write_bytes(lzma.compress(PROOF.read_bytes()))
    assert run("-", tmp_path / "proof", input=gzip.compress(SCRIPT.read_bytes())) == VALID
    code, output, complaint = run(SCRIPT, "-", input=gzip.compress(PROOF.read_bytes())[:-30])
    assert (code, output) == (2, "")
    assert complaint.startswith("farkas-check: -: ")


def test_help_and_version():
    assert run("--version") == (0, f"farkas-check {VERSION}\n", "")
    code, text, _ = run("--help")
    assert code == 0 and text.startswith("Usage: farkas-check SCRIPT PROOF\n")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([], "expected two files"),
        ([SCRIPT, PROOF, PROOF], "expected two files"),
        (["--fast", SCRIPT, PROOF], "unknown option --fast"),
        (["--expect", SCRIPT, PROOF], "--expect takes sat or unsat"),
        (["-", "-"], "only one of the files"),
        ([SCRIPT, SAMPLES / "absent"], "cannot read"),
        ([SAMPLES, PROOF], "it is a folder"),
    ],
)
def test_wrong_usage(arguments, complaint):
    code, output, message = run(*arguments)
    assert (code, output) == (2, "")
    assert message.startswith("farkas-check: ") and complaint in message


@without_sanitizer
def test_running_out_of_memory_is_no_verdict():
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (120 << 20, 120 << 20))

    proof = b"(step t (cl " + b"(not " * 4_000_000
    assert run(SCRIPT, "-", input=proof, preexec_fn=limit) == (2, "", "farkas-check: out of memory\n")


def test_it_loads_nothing_that_solves_and_nothing_slow():
    code = (
        "import sys; before = set(sys.modules); from farkas.frontend.check.main import run;"
        "print(run(sys.argv[1:])[1], *set(sys.modules) - before)"
    )
    done = subprocess.run([sys.executable, "-c", code, SCRIPT, PROOF], capture_output=True, text=True)
    answer, *modules = done.stdout.split()
    assert answer == "valid" and "farkas.solver.checker.linear" in modules
    ours = [name for name in modules if name.startswith("farkas")]
    assert [name for name in ours if not ALLOWED.fullmatch(name)] == []
    assert not {"argparse", "re", "fractions", "typing"} & set(modules)


def test_its_sources_import_nothing_that_solves():
    """Unlike the test above, this sees inline code from .pxd files, and what is loaded on demand."""
    modules = reachable_from("farkas.frontend.check.main")
    assert {"farkas.solver.checker.model", "farkas.solver.numbers.gmp"} <= set(modules)
    assert [name for name in modules if not ALLOWED.fullmatch(name)] == []
