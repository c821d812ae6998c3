"""What only a lenient check accepts, and what each format has."""

import pytest

from farkas.solver.checker.checker import EARLY_RULES
from tests.checker.checking import HEADER, SAMPLES, SIGNATURE, UNFINISHED, run, step_verdict, verdict
from tests.checker.inferences import INFERENCES, Inference
from tests.checker.steps import LENIENT_STEPS
from tests.frontend.running import replies


@pytest.mark.parametrize(
    "inference",
    [
        *(Inference(*step) for step in LENIENT_STEPS if "xor" not in step[1]),
        Inference("resolution", "p s", premises="(p q) ((not q))"),
        Inference("resolution", "p", premises="(p q) (r s) ((not q))"),
        Inference("resolution", "p", premises="(p q) ((not r)) ((not q) r)"),
        Inference("resolution", "p", premises="((not (not p)) q) ((not q))"),
        Inference("resolution", "p", premises="(p q) ((not (not (not q))))"),
        Inference("resolution", "p", premises="(p p)"),
        Inference("resolution", "p (not p)", premises="(q) (r)"),
        Inference("or", "p q", premises="((not (not (or p q))))"),
        Inference("eq_transitive", "(not (= x y)) (= y x)"),
        Inference("la_generic", "(not (not (<= x y))) (<= y x)", "1 1"),
        Inference("la_generic", "(<= x y) (<= y x)", "1 (- 2 1)"),
        Inference("la_generic", "(<= (to_real i) i)", "1"),
        Inference("la_generic", "(<= (* (+ 1 1) x) (* 2 x))", "1"),
        Inference(
            "div_intro", "(let ((t (+ 1 2))) (and (<= (* t (div i t)) i) (< i (* t (+ (div i t) 1)))))"
        ),
    ],
    ids=lambda inference: inference.rule,
)
def test_a_liberty(inference):
    assert inference.fault(is_strict=False) is None
    assert inference.fault().startswith("step t,")


@pytest.mark.parametrize(
    "inference",
    [
        Inference("evaluate", "(= (ite true 1 i) 1)"),
        Inference("evaluate", "(= (- 1 2) (- 0 1))"),
        Inference("evaluate", "(= (div 1 0) 0)"),
        Inference("poly_simp", "(= (* (abs 2) x) (* 2 x))"),
        Inference("poly_simp", "(= (* y (/ x y)) x)"),
        Inference("poly_simp", "(= (* 0 (/ x 0)) x)"),
        Inference("poly_simp", "(= (div i 1) i)"),
        Inference("poly_simp", "(= u u)"),
        Inference("la_generic", "(>= (* x x) 0)", "1"),
        Inference("la_generic", "(<= (* 2 x y) (* 2 y))", "1"),
        Inference("la_generic", "(<= (/ x y) x)", "1"),
        Inference("la_generic", "(< x y) (< y x) (< z z)", "1 1 0"),
        Inference("la_generic", "(<= (* 0.5 i) 0) (>= (* 0.5 i) 1)", "1 1"),
        Inference("la_generic", "(<= (* i x) 0) (>= (* i x) 1)", "1 1"),
        Inference("resolution", "", premises="(p q) ((not p) (not q))"),
        Inference("resolution", "q", premises="(p) ((not p) p q)"),
        Inference("resolution", "", premises="(p) (p (not p))"),
        Inference("eq_congruent", "(not (= u v)) (not (= i j)) (= (f u i) (g v j))"),
        Inference(
            "eq_congruent", "(not (= p p)) (not (= p q)) (= (forall ((c Int)) p) (forall ((c Int)) q))"
        ),
        Inference("dt_select", "(= (left (twig i)) m)"),
        Inference("dt_cycle", "(not (= m (left m)))"),
        Inference("dt_cycle", "(not (= u (f u i)))"),
        Inference("dt_cycle", "(not (= a (store a i j)))"),
    ],
    ids=lambda inference: inference.rule,
)
def test_what_no_check_accepts(inference):
    assert inference.fault().startswith("step t,") and inference.fault(is_strict=False).startswith("step t,")


def test_a_polynomial_that_cannot_be_multiplied_out():
    power = "(let ((t (+ x 1))) " + "(let ((t (* t t))) " * 60 + "t" + ")" * 61
    assert Inference("poly_simp", f"(= {power} 0)").fault().endswith("too large to be multiplied out")


@pytest.mark.parametrize("format", [1, 2])
def test_the_early_formats_have_only_their_own_rules(format):
    for inference in INFERENCES:
        proof = f"; farkas proof, format {format}\n{inference.commands()}"
        reason = verdict(SIGNATURE + inference.assertions(), proof)
        assert inference.rule in EARLY_RULES or not reason.endswith(UNFINISHED)
    assert step_verdict("(= x x)", "poly_simp") == "poly_simp is not a rule that can be checked in format 1"


def test_xor_has_two_operands_from_format_3_on():
    script = f"{SIGNATURE}(assert (xor p q r))(check-sat)"
    for header, is_nested in (("", False), ("; farkas proof, format 2\n", False), (HEADER, True)):
        assert verdict(script, f"{header}(assume a (xor p q r))").endswith(UNFINISHED)
        assert verdict(script, f"{header}(assume a (xor (xor p q) r))").endswith(UNFINISHED) == is_nested


def test_a_model_may_have_a_constructor_called_choice():
    script = "(declare-datatype D ((choice (anchor Int))))(declare-const d D)(assert (= (anchor d) 1))"
    for is_strict in (False, True):
        assert verdict(script, "((define-fun d () D (choice 1)))", is_strict=is_strict) is None


def test_the_flag():
    assert run("--strict", SAMPLES / "written_3.smt2", SAMPLES / "written_3.proof") == (0, "valid\n", "")
    assert run(SAMPLES / "every_rule.smt2", SAMPLES / "every_rule.proof", "--strict")[0] == 1


def test_a_long_xor_is_displayed_as_it_was_written():
    script = f"{SIGNATURE}(display (xor p q (xor r s) p))"
    assert replies(script) == ["(xor p q (xor r s) p)"]
