"""Models, checked by exact evaluation."""

from random import Random

import pytest

from tests.checker.checking import DECLARATIONS, verdict
from tests.differential.generators.formulas import random_formula
from tests.differential.reference import Reference
from tests.differential.syntax import items
from tests.frontend.embedded import interpret

MODEL = """sat
( (define-fun p () Bool true) (define-fun q () Bool false)
  (define-fun i () Int (- 7)) (define-fun j () Int 0)
  (define-fun x () Real (/ 1.0 3.0)) (define-fun y () Real 2)
)"""
FALSE = "the model makes the formula on line 5 of the script false"
UNDECIDED = "the model cannot be judged: the formula on line 5 of the script "
QUANTIFIER = "depends on a quantifier or a recursive definition"
STAND_IN = "depends on a theory that farkas does not support"


@pytest.mark.parametrize(
    "formula",
    [
        "(= (* 3 x) 1)",
        "(distinct x 0.3333333333333333333333333333333333333333)",
        "(and (= (div i 2) (- 4)) (= (mod i (- 2)) 1) (= (div i (- 2)) 4) (= (abs i) 7))",
        "(and (= (to_int (- x)) (- 1)) (is_int y) (not (is_int x)))",
        "(and (=> q p q) (xor p p p) (ite q false (< i j x y)))",
        # Neither a missing value nor a division by zero matters.
        "(and (or r p) (not (and q r)) (=> r q r) (= (ite p x z) x) (or p (= (/ x 0) 5)))",
    ],
)
def test_a_formula_holds_and_its_negation_does_not(formula):
    assert verdict(f"{DECLARATIONS}(assert {formula})(check-sat)", MODEL) is None
    assert verdict(f"{DECLARATIONS}(assert (not {formula}))(check-sat)", MODEL) == FALSE


@pytest.mark.parametrize(
    ("commands", "reason"),
    [
        ("(assert (< (+ x z) 1))", UNDECIDED + "needs a value for z"),
        ("(assert (ite r p p))", UNDECIDED + "needs a value for r"),
        ("(assert (= (/ x 0) (div i 0)))", None),
        ("(assert (= (/ x 0) 1))", UNDECIDED + "depends on a division by zero"),
        ("(assert (= (mod j 0) 0))(assert (= (mod 0 0) 1))", UNDECIDED + "depends on a division by zero"),
        ("(assert (= (/ x 0) 1))(assert q)", FALSE),
        ("(check-sat-assuming (q))", FALSE),
        ("(check-sat-assuming (q))(check-sat)(assert q)", None),
        ("(push)(assert q)(check-sat)(pop)", FALSE),
        ("(assert (= (* x x 9) (div i i) (/ (* 2 x) (* x y))))", None),
        ("(assert (= (* x x) 5))", FALSE),
        ("(assert (= (div i j) 1))", UNDECIDED + "depends on a division by zero"),
        ("(assert (or p (forall ((a Int)) false)))", None),
        ("(assert (exists ((a Int)) p))", UNDECIDED + QUANTIFIER),
        ("(assert (exists ((a Int)) p))(assert q)", FALSE),
        ("(define-fun-rec f ((a Int)) Int (+ (f a) 1))", UNDECIDED + QUANTIFIER),
        ("(push)(define-fun-rec f () Int (+ f 1))(pop)", None),
        (
            "(set-option :global-declarations true)(push)(define-fun-rec f () Int (+ f 1))(pop)",
            UNDECIDED + "depends on a recursive definition",
        ),
        ("(assert (= #b0 #b1))", UNDECIDED + STAND_IN),
        ('(assert (= (str.len "a") j))', UNDECIDED + STAND_IN),
        ("(assert (=> q (= #b0 #b1)))", None),
        ("(push)(assert (= (sin x) 5))(pop)", None),
        (
            "(assert (= (sin x) 5))",
            "the model cannot be judged: the script asserts something that farkas does not support",
        ),
    ],
)
def test_what_a_model_is_judged_by(commands, reason):
    assert verdict(DECLARATIONS + commands, MODEL) == reason


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ("(define-fun w () Int 1)", "the script declares no such constant of sort Int"),
        ("(define-fun i () Real 0.5)", "the script declares no such constant of sort Real"),
        ("(define-fun i () Int 0.5)", "expected a term of sort Int, found one of sort Real"),
        ("(define-fun i () Int j)", "the value is not a constant"),
        ("(define-fun i () Int (div 1 0))", "the value is not a constant"),
        ("(define-fun i () Int 1)(define-fun i () Int 1)", "it has a value already"),
        ("(define-fun i ((a Int)) Int a)", "the script declares no such function"),
        ("(define-fun div0 ((a Real) (b Real)) Real a)", "the script declares no such function"),
        ("(define-fun /0 ((a Real) (b Real)) Real a)" * 2, "it has a value already"),
        (
            "(define-fun i () String 1)",
            "bit-vectors, floats, strings, sequences and sets cannot be evaluated",
        ),
        ("(define-fun i () Int 1)(step t (cl true) :rule true)", "a model has no steps"),
        ("(define-fun i () Int 1)) (", "there is more after the model"),
    ],
)
def test_faults_of_a_model(entries, cause):
    assert verdict(DECLARATIONS, f"({entries})").split(": ", 1)[1] == cause


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("5", None),
        ("(ite (and (= a (- 7)) (= b 0)) 5 6)", None),
        ("(ite (= a 7) 5 6)", FALSE),
        ("(+ 5 j)", UNDECIDED + "depends on a division by zero"),
    ],
)
def test_a_model_may_define_division_by_zero(body, reason):
    model = f"((define-fun i () Int (- 7)) (define-fun div0 ((a Int) (b Int)) Int {body}))"
    assert verdict(f"{DECLARATIONS}(assert (= (div i 0) 5))", model) == reason


def test_a_value_too_large_to_hold_is_not_judged():
    large = "9" * 900_000
    reason = verdict(f"{DECLARATIONS}(assert (> (* {large} i) 0))", f"((define-fun i () Int {large}))")
    assert reason == UNDECIDED + "has a value past the limit of 2^22 bits"


@pytest.mark.parametrize(
    "script",
    [
        "(check-sat)(get-model)",
        "(declare-fun f (Int Real) Bool)(declare-const |a b| Int)(assert (> |a b| 2))(check-sat)(get-model)",
        "(declare-const a Int)(declare-const a Bool)(assert (as a Bool))(check-sat)(get-model)",
        "(push)(declare-const a Real)(assert (< 0 a 1))(check-sat)(declare-const b Int)(get-model)(pop)",
        "(declare-const a Int)(assert (= (div a 0) 5 (mod a 0) (- (div (+ a 1) 0))))(check-sat)(get-model)",
        "(declare-const a Int)(check-sat-assuming ((= (/ a 0) (/ (/ 1 3) 0) 2.5)))(get-model)",
        "(declare-fun div0 (Int Int) Int)(assert (= (div 1 0) 4))(check-sat)(get-model)",
    ],
)
def test_the_models_of_farkas_are_read(script):
    assert verdict(script, interpret(script.encode(), {})[0]) is None


def test_random_models_are_judged_as_z3_judges_them():
    random = Random(1)
    verdicts = []
    for _ in range(25):
        commands = random_formula(random.choice(["QF_LRA", "QF_LIA", "QF_LIRA"]), random)[:-1]
        # A model of the script without one assertion may or may not be one of the whole.
        dropped = random.choice([command for command in commands if command.startswith("(assert")])
        weaker = "".join(command for command in commands if command != dropped)
        answer, _, model = interpret(f"{weaker}(check-sat)".encode(), {"print-model": True})[0].partition(
            "\n"
        )
        reason = verdict("".join(commands), model)
        if answer == "sat" and "division by zero" not in (reason or "") and "x!0" not in model:
            reference = Reference(limit_ms=60_000)
            for command in commands:
                reference.execute(command)
            values = [f"(= {entry[1]} {entry[4]})" for entry in map(items, items(model))]
            assert (reason is None) == (reference.verdict(values) == "sat"), commands
            verdicts.append(reason is None)
    assert set(verdicts) == {True, False}
