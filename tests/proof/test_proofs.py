"""Proofs as users get them, each held against farkas-check."""

import re
import subprocess

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.forcing import AS_WRITTEN
from tests.frontend.running import HANG_SECONDS, causes, pigeons, replies, run
from tests.preprocess.test_passes import WRAP_AROUND
from tests.solving import declare, solve
from tests.test_shared import shared_scripts

DECLARATIONS = declare("Int", "a b c") + declare("Real", "x y") + declare("Bool", "p q r")


def check(folder, script, proof):
    (folder / "script.smt2").write_text(script)
    (folder / "proof.alethe").write_text(proof)
    command = [find_executable("farkas-check"), "--strict", "script.smt2", "proof.alethe"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=HANG_SECONDS).stdout


def proof_of(folder, script, *arguments):
    """The file that --proof writes, once farkas-check has accepted it."""
    assert "unsat" in replies(script, f"--proof={folder / 'written'}", *arguments)
    proof = (folder / "written").read_text()
    assert check(folder, script, proof) == "valid\n"
    return proof


@pytest.mark.parametrize(
    ("assertions", "rule"),
    [
        ("false", "false"),
        ("(not true)", "true"),
        ("(and (not (not (not p))) (or p (not (=> q q))))", "not_not"),
        ("(and (xor p q r) (= p q) (not r))", "xor_pos1"),
        ("(and (=> p q r) p q (not r))", "nary_elim"),
        ("(distinct p q r)", "distinct_elim"),
        ("(and (distinct a b c) (<= 0 a 1) (<= 0 b 1) (<= 0 c 1))", "la_disequality"),
        ("(and (< (* 0.25 x) y) (< (* 4 y) (- x -1.5)) (> (* 4 y) (+ x 1.5)))", "la_generic"),
        ("(= (ite p 1 (ite q 3 (ite (not r) 5 7))) (* 2 a))", "eq_transitive"),
        ("(and (> (ite p a 0.5) 1) (< a 2))", "ite_intro"),
        ("(> (* (- 3) (div a (- 3))) a)", "div_intro"),
        ("(= (mod a 3) 3)", "mod_intro"),
        ("(< (abs x) 0)", "abs_intro"),
        ("(> (to_int x) x)", "to_int_intro"),
        ("(and (is_int x) (< 0 x 1))", "is_int_intro"),
        ("(not (is_int a))", "is_int_intro"),
        ("(and (= a b) (distinct (div a 0) (div b (- 1 1))))", "eq_congruent"),
        (f"(and (= (* {10**30} a) (+ b 1)) (= b (* {10**20} c)))", "la_generic"),
    ],
)
def test_each_operator_has_its_steps(assertions, rule, tmp_path):
    assert f":rule {rule}" in proof_of(tmp_path, f"{DECLARATIONS} (assert {assertions}) (check-sat)")


@pytest.mark.parametrize(
    ("technique", "counter", "assertions"),
    [
        ("gcd-test", "gcd-conflicts", "(= (+ (* 3 a) (* 6 b)) (+ c 1)) (= c 0)"),
        ("diophantine", "diophantine-conflicts", "(= a (* 2 b)) (= a (+ (* 2 c) 1))"),
        ("diophantine", "tightened-bounds", "(= a (* 5 b)) (<= 1 (+ a (* 5 c)) 4)"),
        (
            "gomory-cuts",
            "gomory-cuts",
            "(<= 0 a 50) (<= 0 b 50) (<= 0 c) (<= 1 (- (* 7 a) (* 7 b) c) 3) (<= c 0)",
        ),
    ],
)
def test_integer_steps_are_proved_by_a_split(technique, counter, assertions):
    others = {"gcd-test", "diophantine", "gomory-cuts", "tighten-bounds", "proof-branching", "lattice"}
    flags = [f"--no-{name}" for name in sorted(others - {technique})]
    verdict, counters = solve(f"{DECLARATIONS} (assert (and {assertions}))", "--certify", *AS_WRITTEN, *flags)
    assert verdict == "unsat"
    assert counters[counter] > 0


def test_offsets_spare_the_proof_its_cases():
    script = DECLARATIONS + WRAP_AROUND
    (_, spared), (_, needed) = solve(script, "--certify"), solve(script, "--certify", "--no-ite-offsets")
    assert spared["decisions"] < needed["decisions"]


def test_a_proof_is_trimmed_and_shares_terms(tmp_path):
    doubling = "".join(f"(define-fun t{n + 1} () Real (+ t{n} t{n}))" for n in range(60))
    script = f"{DECLARATIONS} (define-fun t0 () Real x) {doubling} (assert (> t60 0)) (assert (> y 7))"
    proof = proof_of(tmp_path, script + "(assert (< x 0)) (check-sat)")
    assert proof.count("(assume") == 2
    assert len(proof) < 3000


def test_the_file_has_a_proof_for_each_unsat_under_its_scopes_and_assumptions(tmp_path):
    script = f"""(set-option :produce-unsat-cores true) {DECLARATIONS} (assert (! (> x 0) :named positive))
        (push) (assert (< x 0)) (check-sat) (pop) (check-sat)
        (check-sat-assuming ((< (* 2 x) 0) p)) (check-sat-assuming (p (not p)))
        (check-sat-assuming (false))"""
    proof = proof_of(tmp_path, script)
    assert re.findall(r"^; (.*)", proof, re.MULTILINE) == ["farkas proof, format 3"] + [
        f"check {number}" for number in (1, 3, 4, 5)
    ]


def test_get_proof_answers_with_what_the_checker_reads(tmp_path):
    script = f"(set-option :produce-proofs true) {DECLARATIONS} (assert (< a b a)) (check-sat) (get-proof)"
    assert check(tmp_path, script, "\n".join(replies(script))) == "valid\n"


def test_symbols_read_back_as_themselves(tmp_path):
    script = """(declare-const @p1 Int) (declare-const |a b| Int) (declare-const v Int) (declare-const v Real)
        (assert (< @p1 |a b| (as v Int) (as v Real) @p1)) (check-sat)"""
    assert ":named @p_1" in proof_of(tmp_path, script)


def test_get_proof_needs_its_option_and_unsat():
    script = "(assert false) (check-sat) (get-proof) (set-option :produce-proofs true) (get-proof)"
    assert causes(script + "(check-sat) (reset) (set-option :proof true) (check-sat) (get-proof)") == [
        "unsat",
        "get-proof needs (set-option :produce-proofs true)",
        "get-proof needs a check-sat after the last assert, push or pop",
        "unsat",
        "sat",
        "get-proof needs the answer unsat, and the last one was sat",
    ]


@pytest.mark.parametrize("flag", ["--engine=bdd", "--arithmetic=omega", "--hyper-binary"])
def test_a_method_that_cannot_log_is_refused_beside_a_proof(flag):
    process = run("--certify", flag)
    assert process.returncode == 2
    assert f"{flag} cannot log a proof".encode() in process.stderr


def test_a_file_that_cannot_be_written_costs_no_answer(tmp_path):
    lines = replies("(assert false) (check-sat)", f"--proof={tmp_path / 'absent' / 'proof'}")
    assert "cannot write to" in lines[0]
    assert lines[-1] == "unsat"


def test_the_proof_never_replaces_the_script(tmp_path):
    script = tmp_path / "script.smt2"
    script.write_text("(check-sat)")
    assert run(f"--proof={script}", str(script)).returncode == 2
    assert script.read_text() == "(check-sat)"


def test_a_search_that_a_limit_cut_short_goes_on_into_a_valid_proof():
    script = pigeons(7) + "(check-sat) (set-option :reproducible-resource-limit 0) (check-sat)"
    assert replies(script, "--certify", "--reproducible-resource-limit=500") == ["unknown", "unsat"]


@pytest.mark.parametrize(
    ("script", "expected"), [case for case in shared_scripts() if "incremental" not in case.id]
)
def test_shared_script_is_certified(script, expected, tmp_path):
    lines = run("--certify", script, cwd=tmp_path).stdout.decode(errors="replace").splitlines()
    assert [
        line for line in lines if line in ("sat", "unsat", "unknown") or line.startswith("(error")
    ] == expected
