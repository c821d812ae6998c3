"""The testers must notice a faulty solver. Z3, with its replies edited, plays that part."""

from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential import Failure, InvalidScript
from tests.differential.campaign import KINDS, Settings, generate, run_batch
from tests.differential.dialogue import Dialogue
from tests.differential.reference import Reference
from tests.differential.shrink import shrink


def first_failure(tmp_path, edit):
    # The impostor has a process group of its own, and ends it so that no Z3 keeps the pipe open.
    impostor = ("sh", "-c", f"{find_executable('z3')} -in | {{ {edit}; kill 0; }}")
    settings = Settings(seed=1, farkas=impostor, most_failures=1, shrink_seconds=0.5, failure_folder=tmp_path)
    [failure] = run_batch("QF_LRA", settings, range(30)).failures
    path, symptom, _ = failure.split(": ", 2)
    return symptom, Path(path).read_text()


def rewriting(pattern, action):
    return f"while read -r line; do case $line in {pattern}) {action};; *) echo $line;; esac; done"


@pytest.mark.parametrize(
    ("action", "expected"),
    [
        ("echo sat", "wrong answer"),
        ("echo unknown", "unknown"),
        ("echo unsat; echo '(error)'", "error"),
        ("break", "crash"),
    ],
)
def test_a_fault_is_found_and_its_script_saved(tmp_path, action, expected):
    symptom, saved = first_failure(tmp_path, rewriting("unsat", action))
    assert symptom == expected
    assert saved.endswith("(check-sat)\n")
    assert "(reset)" not in saved


def test_a_fault_that_needs_earlier_scripts_is_saved_with_them(tmp_path):
    symptom, saved = first_failure(tmp_path, rewriting("unsat", "echo ${again:-unsat}; again=sat"))
    assert symptom == "wrong answer"
    assert "(reset)" in saved


def test_shrinking_keeps_only_what_the_failure_needs():
    script = ["(set-logic QF_LRA)", *map(str, range(50)), "(check-sat)"]
    shrunk = shrink(script, lambda candidate: {"7", "31"} <= set(candidate), seconds=60)
    assert shrunk == ["(set-logic QF_LRA)", "7", "31", "(check-sat)"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_script_depends_only_on_its_seed_and_number(kind):
    assert generate(kind, 1, 0) == generate(kind, 1, 0) != generate(kind, 2, 0)


SETTING = [
    "(declare-const x Int)",
    "(declare-const p Bool)",
    "(assert (! (> x 0) :named positive))",
    "(push 2)",
    "(assert (! (< x 0) :named popped))",
    "(pop 2)",
    "(assert (! (=> p (< x 1)) :named small))",
]
MODEL = "((define-fun x () Int 1) (define-fun p () Bool false))"
SAT = {"(check-sat)": "sat"}
UNSAT = {"(check-sat-assuming (p (< x 9)))": "unsat"}


def play(replies):
    tally = Counter()
    farkas = SimpleNamespace(ask=lambda command: replies.get(command, ""))
    dialogue = Dialogue(farkas, Reference(limit_ms=60_000), tally)
    for command in [*SETTING, *replies]:
        dialogue.play(command)
    return tally


@pytest.mark.parametrize(
    ("before", "query", "right", "wrong"),
    [
        (SAT, "(get-model)", MODEL, MODEL.replace("1", "0")),
        (SAT, "(get-model)", MODEL, "((define-fun x () Int 1))"),
        (SAT, "(get-model)", MODEL, MODEL.replace("1", "x")),
        (SAT | {"(get-model)": MODEL}, "(get-value ((+ x 1)))", "(((+ x 1) 2))", "(((+ x 1) 3))"),
        (UNSAT, "(get-unsat-core)", "(positive small)", "(small)"),
        (UNSAT, "(get-unsat-core)", "(positive small)", "(positive small popped)"),
        (UNSAT, "(get-unsat-assumptions)", "(p)", "((< x 9))"),
        (UNSAT, "(get-unsat-assumptions)", "(p)", "(false)"),
    ],
)
def test_models_and_cores_are_verified(before, query, right, wrong):
    name = query.strip("()").split()[0]
    assert play(before | {query: right})[name] == 1
    with pytest.raises(Failure, match=f"bad reply to {name}"):
        play(before | {query: wrong})


def test_an_invalid_script_is_not_blamed_on_the_solver():
    with pytest.raises(InvalidScript):
        play({"(assert popped)": '(error "unknown symbol")'})
