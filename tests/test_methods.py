"""The flags that force a method: that it runs, and what happens when it cannot."""

import re

import pytest

from tests.forcing import AS_WRITTEN, agree_with_z3, assert_all
from tests.frontend.running import causes, replies
from tests.solving import declare, solve

SORTS = pytest.mark.parametrize("sort", ["Int", "Real"])
CYCLE = assert_all("(< x y)", "(< y z)", "(< z (+ x 5))")
STATISTICS = "(get-info :all-statistics)"
DIFFERENCE = "--arithmetic=difference"


@SORTS
@pytest.mark.parametrize(
    ("arithmetic", "used", "unused"),
    [("auto", "edges", "pivots"), ("difference", "edges", "pivots"), ("simplex", "pivots", "edges")],
)
def test_the_forced_theory_runs(sort, arithmetic, used, unused):
    verdict, counters = solve(declare(sort, "x y z") + CYCLE, f"--arithmetic={arithmetic}", *AS_WRITTEN)
    assert verdict == "sat"
    assert counters[used] > counters[unused] == 0


def test_forcing_the_graph_overrides_its_switch():
    script = declare("Int", "x y z") + CYCLE
    assert solve(script, DIFFERENCE, "--difference-logic=false", *AS_WRITTEN)[1]["edges"] > 0


@SORTS
@pytest.mark.parametrize("atom", ["(< (+ x y) 0)", "(< (* 2 x) y)", "(= x (+ y z))"])
def test_difference_refuses_other_atoms_until_they_are_popped(sort, atom):
    script = f"""{declare(sort, "x y z")}{CYCLE}(check-sat)(push)(assert {atom})(check-sat)(check-sat)(pop)
        (check-sat)(assert (< z x))(check-sat)"""
    error = f"{DIFFERENCE} needs every atom to compare x - y or x with a constant"
    assert causes(script, DIFFERENCE) == ["sat", error, "unknown", error, "unknown", "sat", "unsat"]


def test_difference_refuses_two_sorts():
    script = "(declare-const n Int)(declare-const x Real)(assert (< x n))(check-sat)"
    assert causes(script, DIFFERENCE) == [
        f"{DIFFERENCE} takes one sort, and this formula has integers and reals",
        "unknown",
    ]


@SORTS
def test_difference_stays_while_the_formula_grows(sort):
    """New denominators outgrow the graph's scale more often than the default would put up with."""
    script = f"(declare-const t0 {sort})"
    for index in range(1, 60):
        step = index if sort == "Int" else f"(/ 1 {index})"
        script += f"(declare-const t{index} {sort})(assert (> (- t{index} t{index - 1}) {step}))(check-sat)"
    lines = replies(f"{script}(assert (< t59 t0))(check-sat){STATISTICS}", DIFFERENCE, *AS_WRITTEN)
    assert lines[:60] == ["sat"] * 59 + ["unsat"]
    assert re.search(r":pivots +0\b", " ".join(lines))


@pytest.mark.parametrize(("first", "second"), [("Int", "Real"), ("Real", "Int")])
def test_difference_takes_each_scope_in_its_own_sort(first, second):
    scopes = [f"(push){declare(sort, 'x y z')}{CYCLE}(check-sat)(pop)" for sort in (first, second, first)]
    assert replies("".join(scopes), DIFFERENCE, *AS_WRITTEN) == ["sat"] * 3


def test_difference_takes_a_new_denominator_in_a_scope():
    script = declare("Real", "x y z") + CYCLE + "(push)(assert (< z (+ x (/ 1 7))))(check-sat)"
    assert replies(script, DIFFERENCE, *AS_WRITTEN) == ["sat"]


def test_the_method_changes_between_checks():
    steps = [
        (":arithmetic simplex", "pivots"),
        (":arithmetic fourier-motzkin", "eliminations"),
        (":arithmetic difference", "edges"),
        (":engine bdd", "bdd-paths"),
    ]
    script = declare("Real", "x y z") + "(push)" + CYCLE
    script += "".join(f"(set-option {option})(check-sat){STATISTICS}" for option, _ in steps)
    script += "(assert (< z x))(check-sat)(pop)(set-option :engine cdcl)(check-sat)"
    output = " ".join(replies(script, *AS_WRITTEN))
    assert re.findall(r"\b(?:un)?sat\b", output) == ["sat"] * 4 + ["unsat", "sat"]
    for done, report in enumerate(output.split("sat ")[1:5], 1):
        have_run = [name for _, name in steps if re.search(rf":{name} +[1-9]", report)]
        assert have_run == [name for _, name in steps[:done]]


def test_another_method_takes_what_one_refused():
    script = declare("Int", "x y z") + CYCLE + "(check-sat)(set-option :arithmetic omega)(check-sat)"
    error = "--arithmetic=fourier-motzkin decides real arithmetic, and this formula has integers"
    assert causes(script, "--arithmetic=fourier-motzkin") == [error, "unknown", "sat"]


@pytest.mark.parametrize(
    ("engine", "arithmetic"), [("gdpll", "simplex"), ("gdpll", "omega"), ("cells", "fourier-motzkin")]
)
def test_conflicting_flags(engine, arithmetic):
    script = (
        declare("Real", "x y z") + CYCLE + "(check-sat)(set-option :engine auto)(set-option :arithmetic auto)"
    )
    error = f"--engine={engine} does its own arithmetic, and cannot use --arithmetic={arithmetic}"
    assert causes(script + "(check-sat)", f"--engine={engine}", f"--arithmetic={arithmetic}") == [
        error,
        "unknown",
        "sat",
    ]


@pytest.mark.parametrize("option", ["engine", "arithmetic", "decision"])
def test_an_unknown_method_is_an_error(option):
    error, verdict = replies(f"(set-option :{option} guesswork)(check-sat)")
    assert error.startswith("(error ") and option in error
    assert verdict == "sat"


def test_the_decision_modes_of_cvc5_are_still_ignored():
    assert replies("(check-sat)", "--decision=justification") == ["sat"]
    assert replies("(set-option :decision internal)(check-sat)") == ["sat"]


@pytest.mark.parametrize(
    ("arithmetic", "logic"), [("simplex", "QF_IDL"), ("difference", "QF_IDL"), ("difference", "QF_RDL")]
)
def test_agreement_with_z3(arithmetic, logic):
    agree_with_z3(logic, 40, f"--arithmetic={arithmetic}")
