"""Models and proofs for scripts with functions, arrays and datatypes."""

import subprocess

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.checker.checking import UNFINISHED, verdict

SCRIPT = """(declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const w U)(declare-const i Int)
(declare-fun f (U Int) Real)(declare-fun g (Int) Int)(declare-fun h (Bool) U)
(declare-datatype Expr ((one) (div (top Expr) (bottom Int))))(declare-const e Expr)
(declare-const a (Array Bool Int))(declare-const s (List U))
"""
MODEL = """(
  (define-fun u () U (as @U_0 U)) (define-fun v () U (as @U_1 U)) (define-fun i () Int 3)
  (define-fun f ((x U) (y Int)) Real
    (ite (and (= x (as @U_0 U)) (= y 1)) 0.5 (ite (and (= x (as @U_0 U)) (= y 1)) 9 (ite (< y 0) (- y) 2.0))))
  (define-fun g ((x Int)) Int (ite (= x 0) (g 1) 4))
  (define-fun e () Expr (div one 7))
  (define-fun bottom ((x Expr)) Int (ite ((_ is div) x) (bottom x) 8))
  (define-fun a () (Array Bool Int) (store ((as const (Array Bool Int)) 0) true 1))
  (define-fun s () (List U) (let ((k (as @U_1 U))) (insert k (as nil (List U)))))
)"""
FALSE = "the model makes the formula on line 5 of the script false"
UNDECIDED = "the model cannot be judged: the formula on line 5 of the script needs a value for "


@pytest.mark.parametrize(
    "formula",
    [
        "(and (distinct u v) (= v (head s) (ite (> i 0) v w)))",
        "(= (+ (f u 1) (f v 1) (f v (- i))) 5.5)",
        "(= (g (g i)) 4)",
        "(and (is-div e) (is-one (top e)) (= (bottom e) 7) (= (bottom one) 8))",
        "(= a (store ((as const (Array Bool Int)) 1) false 0))",
        "(= (select a (= u u)) (select (store a false 1) (= u v)))",
        "(match s ((nil false) ((insert _ rest) (is-nil rest))))",
        "(or (= (h true) w) (= u u))",
    ],
)
def test_a_formula_holds_and_its_negation_does_not(formula):
    assert verdict(f"{SCRIPT}(assert {formula})", MODEL) is None
    assert verdict(f"{SCRIPT}(assert (not {formula}))", MODEL) == FALSE


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("(= u w)", UNDECIDED + "w"),
        ("(= u (h true))", UNDECIDED + "an application of h"),
        ("(= (g 0) 5)", UNDECIDED + "an application of g"),
        ("(= (top one) one)", None),
        ("(= (top one) e)", UNDECIDED + "an application of top"),
    ],
)
def test_what_a_model_leaves_open(formula, reason):
    assert verdict(f"{SCRIPT}(assert {formula})", MODEL) == reason


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ("(define-fun u () Expr one)", "the script declares no such constant of sort Expr"),
        ("(define-fun u () U one)", "expected a term of sort U, found one of sort Expr"),
        ("(define-fun g ((x Real)) Int 1)", "the script declares no such function"),
        ("(define-fun g ((x Int)) Int 1)" * 2, "it has a value already"),
        ("(declare-fun u () U)", "u is already declared"),
        ("(declare-fun k () Int)", "a model declares only the elements of declared sorts"),
    ],
)
def test_faults_of_a_model(entries, cause):
    assert verdict(SCRIPT, f"({entries})").split(": ", 1)[1] == cause


def test_a_model_of_z3_is_read():
    script = f"""{SCRIPT}(assert (distinct u v w (h true) (h false)))
        (assert (< (f u 1) (f v i) (g (select a true))))
        (assert (and (is-div e) (= (bottom e) i) (= s (insert u nil))))(check-sat)"""
    command = [find_executable("z3"), "-in"]
    model = subprocess.run(command, input=script + "(get-model)", capture_output=True, text=True).stdout
    assert verdict(script, model) is None
    assert "false" in verdict(script.replace("(check-sat)", "(assert (= u v))"), model)


def test_an_arithmetic_proof_holds_beside_other_assertions():
    script = f"{SCRIPT}(assert (distinct u v))(assert (< (g i) (g i)))(check-sat)"
    proof = """(assume a (< (g i) (g i)))(step t (cl (not (< (g i) (g i)))) :rule la_generic :args (1))
        (step end (cl) :rule resolution :premises (a t))"""
    assert verdict(script, proof) is None


@pytest.mark.parametrize(
    "step",
    [
        "(cl (not (= u v)) (not (= u w))) :rule la_generic :args (1 1)",
        "(cl (<= (g i) (g 0))) :rule la_generic :args (1)",
        "(cl (<= (g i) (select a true)) (<= (select a false) (g i))) :rule la_generic :args (1 1)",
        "(cl (= u v) u v) :rule equiv_neg2",
        "(cl (= (distinct u v w) false)) :rule distinct_elim",
        "(cl (= (top e) (top one))) :rule eq_congruent",
        "(cl (not (= e e)) (= (is-one e) (is-div e))) :rule eq_congruent",
        "(cl (not (= e e)) (not (= e e)) (= (is-one e) (is-div e))) :rule eq_congruent",
        "(cl (not (= i i)) (= e one)) :rule eq_congruent",
        "(cl (or (= u v) (not (<= u v)) (not (<= v u)))) :rule la_disequality",
    ],
)
def test_no_rule_misreads_these_terms(step):
    reason = verdict(SCRIPT, f"(step t {step})")
    assert reason.startswith("step t") and UNFINISHED not in reason
