"""`apply`, `get-qe` and `get-qe-disjunct`."""

import subprocess

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS, causes, pigeons, replies

DECLARATIONS = "(declare-const a Int)(declare-const b Int)(declare-const p Bool)(declare-fun f (Int) Int)"
BETWEEN = "(exists ((x Int)) (and (< a (* 2 x)) (< (* 2 x) b)))"
ABOVE = "(forall ((x Int)) (=> (> x a) (> x b)))"


def z3(script):
    command = [find_executable("z3"), "-in"]
    process = subprocess.run(command, input=script, capture_output=True, text=True, timeout=HANG_SECONDS)
    return process.stdout.splitlines()


def assert_eliminated(formula, result):
    assert "exists" not in result and "forall" not in result
    assert z3(f"{DECLARATIONS}(assert (distinct {formula} {result}))(check-sat)") == ["unsat"]


@pytest.mark.parametrize(
    "script",
    [
        "(apply skip)",
        "(assert (exists ((x Int)) (> x a)))(apply qe)",
        "(assert (forall ((x Int)) (> x a)))(apply qe)",
        "(assert p)(assert (or false (= a b)))(apply (then simplify skip simplify))",
        "(assert p)(apply (or-else (try-for (! simplify :som true) 10000) skip))",
    ],
)
def test_goals_are_laid_out_as_by_z3(script):
    assert replies(DECLARATIONS + script) == z3(DECLARATIONS + script)


@pytest.mark.parametrize(
    "tactic",
    ["qe", "qe2", "qe_rec", "(and-then qe-light qe)", "(then (using-params qe :a 1) ctx-solver-simplify)"],
)
def test_a_goal_is_equivalent_to_the_assertions(tactic):
    lines = replies(f"{DECLARATIONS}(assert {BETWEEN})(push)(assert (or p {ABOVE}))(apply {tactic})")
    assert_eliminated(f"(and {BETWEEN} (or p {ABOVE}))", f"(and {' '.join(lines[2:-2])})")


@pytest.mark.parametrize("formula", [BETWEEN, ABOVE, "(< a b)"])
def test_get_qe(formula):
    [result] = replies(f"{DECLARATIONS}(assert (= a 0))(get-qe {formula})")
    assert_eliminated(formula, result)


@pytest.mark.parametrize(("formula", "block", "last"), [(BETWEEN, "not", "false"), (ABOVE, "and", "true")])
def test_disjuncts_come_to_an_end(formula, block, last):
    [first] = replies(f"{DECLARATIONS}(get-qe-disjunct {formula})")
    assert_eliminated(formula, first)
    assert replies(f"{DECLARATIONS}(assert ({block} {first}))(get-qe-disjunct {formula})") == [last]


def test_what_the_context_decides_is_dropped():
    script = "(assert (> a 0))(assert (> a 5))(assert (or (< a 3) p))(apply ctx-solver-simplify)"
    assert replies(DECLARATIONS + script)[2:-2] == ["  (> a 5)", "  p"]


def test_what_is_out_of_reach_stays_in_a_goal_and_fails_get_qe():
    formula = "(forall ((x Int)) (> (f x) a))"
    lines = replies(f"{DECLARATIONS}(assert {formula})(assert {ABOVE})(apply qe)(get-qe {formula})")
    assert ["forall" in line for line in lines[2:4]] == [True, False]
    assert lines[-1].startswith("(error")


def test_the_model_outlasts_a_tactic():
    script = f"{DECLARATIONS}(assert (= a 4))(check-sat)(get-qe {ABOVE})(apply ctx-solver-simplify)(eval a)"
    assert replies(script)[-1] == "4"


def test_or_else_follows_a_time_limit():
    slow = "(try-for ctx-solver-simplify 50)"
    error, *lines = causes(f"{pigeons(15)}(apply {slow})(apply (or-else {slow} skip))")
    assert error == "the result was not finished: timeout"
    assert lines[-2] == "  :precision precise :depth 0)"


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("(apply nlsat)", "unknown tactic nlsat"),
        ("(apply (then))", "expected a tactic"),
        ("(apply ())", "expected a tactic"),
        ("(apply (try-for qe soon))", "try-for takes a tactic and a number"),
        (f"(apply {'(then ' * 200}qe{')' * 200})", "the tactic is nested past the limit"),
        ("(get-qe 1)", "Bool"),
        ("(assert y)(apply qe)", "a command that failed earlier"),
    ],
    ids=lambda text: text[:24],
)
def test_errors(script, cause):
    assert cause in causes(script)[-1]
