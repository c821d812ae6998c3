"""No verdict on a script that was misread, unless whoever sent it has seen the error."""

import os
import pty
import subprocess

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.embedded import interpret
from tests.frontend.running import HANG_SECONDS, causes, replies

X = "(declare-const x Int)"
BOTH = "(check-sat)(check-sat-assuming (false))"
GLOBAL = "(set-option :global-declarations true)"
SOUND, NO_SAT, NEITHER = ["sat", "unsat"], ["unknown", "unsat"], ["unknown", "unknown"]


def verdicts(script, **options):
    printed, _ = interpret(script.encode(), {name.replace("_", "-"): on for name, on in options.items()})
    return [line for line in printed.splitlines() if line in ("sat", "unsat", "unknown")]


@pytest.mark.parametrize(
    "damage",
    [
        "(assert y)",
        "(assert (not x))",
        "(assert)",
        "(assert (> x) 0))",
        "assert false)",
        "(minimize y)",
        "(assert-soft (> x 0) :weight x)",
        "(frobnicate)",
        ")",
        "some words",
        "(get-value (x) (assert false))",
        "(get-value (y (assert false)))",
        "(define-fun-rec f () Int y)",
    ],
)
def test_a_lost_assertion_puts_sat_in_doubt_in_its_scope(damage):
    assert verdicts(f"{X}(push 2){damage}(push){BOTH}(pop){BOTH}(pop){BOTH}") == NO_SAT * 2 + SOUND


@pytest.mark.parametrize(
    "damage",
    [
        "(push x)",
        "(pop 2)",
        "(pop 1 1)",
        "(reset-assertions 1)",
        "(psh 1)",
        "(Pop)",
        "(opp)",
        "(po)",
        "(leave 1)",
        "pop 1)",
        ") pop",
        "(assert (> x 0) (pop 1))",
    ],
)
@pytest.mark.parametrize("cure", ["(reset)", "(reset-assertions)"])
def test_lost_scopes_put_both_verdicts_in_doubt_until_a_reset(damage, cure):
    assert verdicts(f"{X}(push){damage}{BOTH}(pop){BOTH}{cure}{BOTH}") == NEITHER * 2 + SOUND


@pytest.mark.parametrize(
    "damage",
    [
        "(reset 1)",
        "(rset)",
        "()",
        "op 1)",
        "(push) 2)",
        "(assert (or false)) true))",
        "(set-logic)",
        "(set-option :global-declarations yes)",
        f"(push){GLOBAL}(pop)",
        "(define-fun ab)",
        "(define-sort S () Int)(define-sort S () Real)",
    ],
)
def test_a_lost_meaning_outlasts_reset_assertions(damage):
    assert verdicts(f"{damage}{BOTH}(reset-assertions){BOTH}(reset){BOTH}") == NEITHER * 2 + SOUND


@pytest.mark.parametrize(
    "failure",
    [
        X,
        "(declare-const y Integer)",
        "(get-value (y))",
        "(get-unsat-core)",
        "(set-logic ALL)",
        "(set-option :timeout soon)",
        "(declare-fun pop (Int) Int)(get-value ((pop x) y))",
    ],
)
def test_a_failure_that_loses_nothing_leaves_no_doubt(failure):
    assert verdicts(f"{X}{failure}(assert (> x 0)){BOTH}") == SOUND


@pytest.mark.parametrize(
    ("declarations", "use"),
    [
        ("(define-fun abs ((a Int)) Int y)", "(abs x)"),
        ("(define-fn abs ((a Int)) Int a)", "(abs x)"),
        ("(define-fun rem ((a Int) (b Int)) Int y)", "(rem x 2)"),
        ("(declare-const -1 Integer)", "(- -1)"),
        ("(define-const c Int 1)(define-const c Int (- 1))", "c"),
        ("(define-fun f ((a Real)) Int 1)(define-fun f ((a Int)) Int y)", "(f x)"),
        ("(define-fun f ((a Int)) Int y)(define-fun f ((a Real)) Int 1)", "(f x)"),
    ],
)
def test_no_other_meaning_stands_in_for_a_failed_declaration(declarations, use):
    script = f"{X}{declarations}(assert (< {use} 0))(check-sat)"
    assert verdicts(script) == ["unknown"]
    assert verdicts(script, forgive_errors=True) == ["unsat"]


def test_a_failed_declaration_ends_with_its_scope_or_with_a_new_one():
    script = f"{X}(push)(define-fun abs () Int y)(pop)(declare-const y Nat)(declare-const y Int)"
    assert verdicts(f"{script}(assert (= y (abs x))){BOTH}") == SOUND


def test_a_failed_global_recursion_outlasts_its_scope():
    assert verdicts(f"{GLOBAL}(push)(define-fun-rec f () Int y)(pop)(reset-assertions){BOTH}") == NO_SAT


@pytest.mark.parametrize("option", ["print_success", "forgive_errors"])
def test_those_who_were_told_get_one_reply_and_no_doubt(option):
    script = f"(assert y)(push x)(check-sat-assuming (y))(frobnicate)){BOTH}"
    assert verdicts(script, **{option: True}) == SOUND


def test_what_counts_is_whether_the_client_was_told_at_the_time():
    on, off = "(set-option :print-success true)", "(set-option :print-success false)"
    assert verdicts(f"(assert y){on}{BOTH}") == NO_SAT
    assert verdicts(f"{on}(assert y){off}{BOTH}") == SOUND


def test_a_person_at_the_terminal_was_told():
    ours, theirs = pty.openpty()
    os.write(ours, b"(assert y)(push x)(check-sat)(exit)\n")
    subprocess.run([find_executable("farkas")], stdin=theirs, stdout=theirs, timeout=HANG_SECONDS)
    os.write(theirs, b"<end>")
    screen = b""
    while b"<end>" not in screen:
        screen += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    assert screen.splitlines()[-2] == b"sat"


@pytest.mark.parametrize(
    "check",
    [
        "(check-sat-assuming ((> (^ 2 x) 0)))",
        "(check-sat-assuming (y))",
        "(check-sat-using (try-for smt x))",
        "(chek-sat)",
        "check-sat)",
        "(echo (check-sat))",
    ],
)
def test_a_failed_check_has_a_verdict_and_a_number(check, tmp_path):
    proof = tmp_path / "proof"
    assert verdicts(f"{X}{check}(assert false)(check-sat)", proof=str(proof)) == ["unknown", "unsat"]
    assert proof.read_text().splitlines()[:2] == ["; farkas proof, format 3", "; check 2"]


def test_each_check_that_a_missing_parenthesis_swallows_has_a_verdict():
    assert verdicts(f"(assert (not true){BOTH}") == NEITHER
    assert verdicts(f"(assert (not true){BOTH}", parse_only=True) == []


def test_a_proof_keeps_the_number_of_its_check():
    script = "(check-sat y)(assert false)(check-sat)(check-sat y)(get-proof)"
    assert replies(script, "--forgive-errors", "--produce-proofs")[3:6] == [
        "(",
        "; farkas proof, format 3",
        "; check 2",
    ]


def test_a_verdict_in_doubt_gets_no_proof(tmp_path):
    script = "(push x)(assert false)(check-sat)(get-info :reason-unknown)"
    lines = replies(script, "--certify", f"--proof={tmp_path / 'proof'}")
    assert lines[1:] == ["unknown", "(:reason-unknown incomplete)"]
    assert (tmp_path / "proof").read_text() == "; farkas proof, format 3\n"


def test_a_failed_declaration_does_not_spoil_the_proof_of_earlier_assertions():
    script = f"{X}(assert (< (abs x) 0))(declare-const x Nat)(define-fun abs () Int y)(check-sat)"
    assert replies(script, "--certify")[2:] == ["unsat"]


@pytest.mark.parametrize("flag", ["--forgive-errors", "--no-forgive-errors"])
def test_a_refused_check_takes_the_earlier_model_away(flag):
    lines = causes(f"{X}(check-sat)(check-sat-assuming ((> (^ 2 x) 0)))(get-model)", flag)
    assert lines[-1].startswith("model is not available")
