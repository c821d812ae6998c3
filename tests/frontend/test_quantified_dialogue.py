"""How long a recursive definition lasts, and what a model says of quantified terms."""

import pytest

from tests.frontend.running import causes, replies

DEFINITION = "(define-fun-rec total ((n Int)) Int (ite (<= n 0) 0 (+ n (total (- n 1)))))"
REFUTED = "(assert (distinct (total 3) 6))(check-sat)"
GLOBAL = "--global-declarations"


@pytest.mark.parametrize(
    ("script", "flags"),
    [
        (DEFINITION, []),
        (f"{DEFINITION}(push)(check-sat)(pop)", []),
        (f"(push 2){DEFINITION}(push)(pop 2)(pop)", [GLOBAL]),
        (f"(push){DEFINITION}(reset-assertions)", [GLOBAL]),
        (f"{DEFINITION}(push)(define-fun-rec g ((n Int)) Int (g n))(reset-assertions)(pop)", ["--as=z3"]),
        (f"(push){DEFINITION}(reset-assertions)", ["--as=z3"]),
    ],
)
def test_a_definition_lasts_as_long_as_its_name(script, flags):
    assert replies(script + REFUTED, *flags)[-1] == "unsat"


@pytest.mark.parametrize(
    ("leave", "flags"),
    [
        ("(pop)", []),
        ("(reset-assertions)", []),
        ("(reset)", [GLOBAL]),
        ("(reset-assertions)(pop)", ["--as=z3"]),
    ],
)
def test_a_definition_goes_with_its_name(leave, flags):
    script = f"(push){DEFINITION}{leave}(declare-fun total (Int) Int){REFUTED}"
    assert replies(script, *flags) == ["sat"]


def test_a_definition_is_not_listed():
    script = f"{DEFINITION}(assert (! (= (total 1) 2) :named n))(get-assertions)(check-sat)(get-unsat-core)"
    lines = replies(script, "--produce-assertions", "--produce-unsat-cores")
    assert lines == ["(", "  (! (= (total 1) 2) :named n)", ")", "unsat", "(n)"]


def test_an_open_value_is_an_error_that_leaves_the_model():
    script = """(declare-fun f (Int) Int)(declare-const x Int)(assert (= x 2))(check-sat)
        (get-value ((+ x 1) (forall ((i Int)) (> (f (* i i)) (f i)))))(get-value ((- x 5)))"""
    expected = ["sat", "the model does not decide the value of a quantified term", "(((- x 5) (- 3)))"]
    assert causes(script) == expected


def test_an_asserted_formula_is_assigned_true():
    script = "(declare-const x Int)(assert (! (forall ((i Int)) (=> (> i x) (> i 3))) :named n))(check-sat)"
    assert replies(f"{script}(get-assignment)") == ["sat", "((n true))"]
