"""What Z3's users write, with Z3's meaning."""

import subprocess
from random import Random

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.checker.checking import verdict
from tests.frontend.embedded import interpret
from tests.frontend.running import HANG_SECONDS, causes, replies

CONSTANTS = "(declare-const p Bool)(declare-const q Bool)(declare-const i Int)(declare-const x Real)"
POINT = f"{CONSTANTS}(assert (and p (not q) (= i (- 7)) (= x (- 7.5))))"
VALUES = {
    "and": "true",
    "or": "false",
    "xor": "false",
    "(+ p q p)": "2",
    "(* p x)": "(- (/ 15.0 2.0))",
    "(- p)": "(- 1)",
    "(< q p)": "true",
    "(= p 1 (+ i 8))": "true",
    "(ite q 5 p)": "1",
    "(div x 2)": "(- 4)",
    "(mod x 3.5)": "1",
    "(mod p 2)": "1",
    "(rem i 2)": "1",
    "(rem i (- 4))": "(- 1)",
    "(rem x 3)": "1",
    "(= (rem i 0) (mod i 0))": "true",
    "(^ 2 10)": "1024",
    "(** (- 2) 3)": "(- 8)",
    "(^ i 1)": "(- 7)",
    "(^ x 0)": "1.0",
    "(^ 0 0)": "1",
    "(^ 1 i)": "1",
    "(^ 0 i)": "0",
    "(^ 2 (- 1))": "0",
    "(^ (- 2) (- 1))": "0",
    "(^ (- 1) (- 3))": "(- 1)",
    "(^ 0 (- 1))": "0",
    "(^ 0.0 (- 1))": "0.0",
    "(^ 2.0 (- 2))": "(/ 1.0 4.0)",
    "(^ 2.25 1.5)": "(/ 27.0 8.0)",
    "(^ (- 8) (/ 1 3))": "(- 2.0)",
    "((_ at-most 1) p q)": "true",
    "((_ at-most 1) p p)": "false",
    "((_ at-least 2) p q)": "false",
    "((_ pble 2 3 1) p q)": "false",
    "((_ pbge -2 -2 3) p q)": "true",
    "((_ pbeq 2.5 2.5 3) p q)": "true",
}


def z3(script):
    command = [find_executable("z3"), "-in"]
    return subprocess.run(
        command, input=script, capture_output=True, text=True, timeout=HANG_SECONDS
    ).stdout.splitlines()


def test_values_are_those_of_z3():
    script = f"{POINT}(check-sat)" + "".join(f"(eval {term})" for term in VALUES)
    assert replies(script) == ["sat", *VALUES.values()]
    denials = [f"(push)(assert (distinct {term} {value}))(check-sat)(pop)" for term, value in VALUES.items()]
    assert z3(POINT + "".join(denials)) == ["unsat"] * len(VALUES)


def test_proofs_need_no_new_rule(tmp_path):
    linear = {term: value for term, value in VALUES.items() if term != "(* p x)"}
    script = POINT + "".join(
        f"(check-sat-assuming ((distinct {term} {value})))" for term, value in linear.items()
    )
    assert replies(script, f"--proof={tmp_path / 'proof'}") == ["unsat"] * len(linear)
    assert verdict(script, (tmp_path / "proof").read_text()) is None


@pytest.mark.parametrize(
    ("term", "cause"),
    [
        ("(rem i)", "rem takes 2 arguments, not 1"),
        ("(^ p 2)", "expected a term of sort Int or Real, found one of sort Bool"),
        ("(^ 2 i)", "transcendental functions are not supported: (^ 2 i)"),
        ("(^ 2 0.5)", "transcendental functions are not supported: (^ 2 0.5)"),
        ("(^ 3 99999999)", "a constant is past the limit of 2^22 bits: (^ 3 99999999)"),
        ("((_ at-most 1 2) p)", "at-most takes one index, a numeral"),
        ("((_ at-most 1) i)", "expected a term of sort Bool, found one of sort Int"),
        ("((_ pble 1 2) p q)", "pble takes a bound and 2 weights here"),
        ("((_ pble 1 i) p)", "a bound or a weight must be a number"),
    ],
)
def test_what_cannot_be_asserted(term, cause):
    assert causes(f"{CONSTANTS}(assert (= 1 {term}))(check-sat)") == [cause, "unknown"]


def test_a_script_keeps_its_own_names():
    script = """(define-fun rem ((a Int) (b Int)) Int (+ a b))(define-fun ^ ((a Int) (b Int)) Int (- a b))
        (declare-const eval Int)(assert (= eval (rem 7 (^ 5 3))))(check-sat)(get-model)"""
    assert replies(script) == ["sat", "(", "  (define-fun eval () Int 9)", ")"]


def test_operators_in_a_definition_wait_for_its_arguments():
    script = "(define-fun f ((a Int) (b Int)) Int (rem (^ a 2) b))(simplify (f 3 5))(simplify (f 3 (- 5)))"
    assert replies(script) == ["4", "(- 4)"]


# ---- One name with several signatures

OVERLOADS = """(declare-sort U 0)(declare-fun f (U) Int)(declare-fun f (Bool) Int)(declare-const f Int)
    (define-fun f ((a Int)) Int 1)(define-fun f ((a Real)) Int 2)
    (define-fun f ((a Int) (b Real)) Int 3)(define-fun f ((a Real) (b Int)) Int 4)
    (define-fun g ((a Int)) Int 5)(define-fun g ((a Int)) Bool true)"""


@pytest.mark.parametrize(
    ("term", "reply"),
    [
        ("f", "(as f Int)"),
        ("(f f)", "1"),
        ("(f 1.0)", "2"),
        ("(f i x)", "3"),
        ("(f x 2.0)", "4"),
        ("((as g Int) 1)", "5"),
        ("((as g Bool) 1)", "true"),
        ("(f p)", "((as f Int) p)"),
        ("(f i i)", "several declarations of f fit the arguments (Int Int)"),
        ("(g i)", "several declarations of g fit the arguments (Int)"),
        ("(f x x)", "no declaration of f fits the arguments (Real Real) here"),
    ],
)
def test_the_arguments_choose_the_declaration(term, reply):
    assert causes(f"{CONSTANTS}{OVERLOADS}(display {term})") == [reply]


def test_overloads_are_scoped_and_their_answers_are_checked():
    script = f"""{CONSTANTS}(define-fun i () Bool false)(declare-fun i (Int) Int)
        (push)(define-fun p ((a Int)) Bool (< a a))(assert (p (as i Int)))(check-sat)(pop)
        (assert (> (as i Int) 2))(assert p)(check-sat)"""
    assert replies(script, "--certify") == ["unsat", "sat"]
    assert verdict(script, "\n".join(replies(script + "(get-model)")[1:])) is None


# ---- Commands


@pytest.mark.parametrize(
    ("command", "reply"),
    [
        ("(display (let ((a (+ i 1 2))) (< a p)))", "(< (+ i 1 2) (ite p 1 0))"),
        ("(simplify (+ i 1 2) :som true)", "(+ 3 i)"),
        ("(simplify (- (* 3 (+ i 1)) i 3))", "(* 2 i)"),
        ("(simplify (/ (+ x x 1) 4))", "(+ (/ 1.0 4.0) (* (/ 1.0 2.0) x))"),
        ("(simplify (and p true (not (not p)) (< i (+ i 1))))", "p"),
        ("(simplify (=> p (or q p)))", "true"),
        ("(simplify (ite (= q q) i x))", "(to_real i)"),
        ("(eval i)", "model is not available: eval needs a check-sat after the last assert, push or pop"),
        ("(model-del y)", "unknown function y"),
    ],
)
def test_replies(command, reply):
    assert causes(CONSTANTS + command) == [reply]


def test_a_shared_term_is_displayed_once():
    nest = "(let ((i (+ i i))) " * 200 + "i" + ")" * 200
    [text] = replies(f"{CONSTANTS}(display {nest})")
    assert len(text) < 10_000
    assert replies(f"{CONSTANTS}(simplify {text})") == [f"(* {2**200} i)"]


def random_term(random, is_formula, depth):
    if depth == 0:
        return random.choice("p q true false".split() if is_formula else "i x 0 1 (-~2) 0.5".split()).replace(
            "~", " "
        )
    formulas = ["and F F F", "or F F", "=> F F", "not F", "= F F", "xor F F", "ite F F F", "< N N", "= N N"]
    numbers = ["+ N N N", "+ F N", "- N", "- N N", "* 2 N 0.5", "* N 3", "/ N 4", "ite F N N", "mod N 3"]
    words = random.choice(formulas if is_formula else numbers).split()
    parts = [
        random_term(random, word == "F", random.randrange(depth)) if word in "FN" else word for word in words
    ]
    return f"({' '.join(parts)})"


def test_simplify_and_display_keep_the_meaning():
    random = Random(1)
    terms = [random_term(random, random.random() < 0.5, 4) for _ in range(150)]
    script = CONSTANTS + "".join(f"(simplify {term})(display {term})" for term in terms)
    texts = interpret(script.encode(), {})[0].splitlines()
    denials = [
        f"(push)(assert (distinct {terms[at // 2]} {text}))(check-sat)(pop)" for at, text in enumerate(texts)
    ]
    assert z3(CONSTANTS + "".join(denials)) == ["unsat"] * 2 * len(terms)


def test_model_add_shapes_the_model_and_not_the_verdict():
    script = """(declare-const a Int)(declare-const b Int)(assert (= a 4))(model-del a)(model-add a () Int 0)
        (model-add c () Int (+ b 1))(model-add b () Int (* 2 a))
        (push)(assert (= c 1))(check-sat)(get-value (c))(pop)(check-sat)"""
    assert replies(script + "(get-value (a b c))") == ["sat", "((c 1))", "sat", "((a 4) (b 8) (c 9))"]
    assert verdict(script, "\n".join(replies(script + "(get-model)")[2:])) is None


def test_the_flag_of_cvc4():
    assert replies("(check-sat)", "--cpu-time", "--tlimit=100000") == ["sat"]
