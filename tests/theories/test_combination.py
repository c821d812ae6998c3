"""Functions, arrays and datatypes together with arithmetic, and with the rest of the solver."""

import re

import pytest

from tests.forcing import assert_all, core_of
from tests.frontend.running import pigeons, replies
from tests.frontend.test_jobs import won_by
from tests.solving import declare, solve
from tests.theories.test_functions import cases

NUMBERS = declare("Int", "i j k") + declare("Real", "x y") + declare("Bool", "p q")
THEORIES = """(declare-sort U 0)(declare-fun f (Int) Int)(declare-fun g (Real) Real)(declare-fun h (Bool) Int)
    (declare-fun name (Int) U)(declare-fun weight (U) Real)(declare-const a (Array Int Int))
    (declare-datatype Colour ((red) (green)))(declare-fun paint (Int) Colour)
    (declare-datatype Box ((box (count Int) (items (Array Int Int)))))(declare-const b Box)
    (declare-const boxes (Array Colour Box))"""
SYMBOLS = NUMBERS + THEORIES
MIXED = ["(<= 1 i 2)", "(distinct (f i) (f 1))", "(= b (box i (store a i 7)))", "(distinct (paint i) red)"]


@cases(
    {
        "bounds make arguments equal": ("unsat", "(<= x y)", "(<= y x)", "(< (g x) (g y))"),
        "results reach arithmetic": ("unsat", "(= i j)", "(= (- (f i) (f j)) 1)"),
        "back and forth": ("unsat", "(<= i j i)", "(= k 0)", "(distinct (f (- (f i) (f j))) (f k))"),
        "equal sums": ("unsat", "(distinct (f (+ i j 1)) (f (+ 1 j i)))"),
        "not convex": ("unsat", "(<= 1 i 2)", "(distinct (f i) (f 1))", "(distinct (f i) (f 2))"),
        "one integer is left": ("sat", "(<= 1 i 3)", "(distinct (f i) (f 1) (f 3))"),
        "reals have room": ("sat", "(<= 1.0 x 2.0)", "(distinct (g x) (g 1.0) (g 2.0))"),
        "strict reals": ("sat", "(< 0.0 x y 0.001)", "(distinct (g x) (g y) (g 0.0) (g 0.001))"),
        "strict integers": ("unsat", "(< (- j 1) i (+ j 1))", "(distinct (f i) (f j))"),
        "integer pigeons": (
            "unsat",
            "(<= 0 i 1)",
            "(<= 0 j 1)",
            "(<= 0 k 1)",
            "(distinct (name i) (name j) (name k))",
        ),
        "differences": ("unsat", "(<= (- i j) 1)", "(<= (- j i) (- 1))", "(< (f i) (f (+ j 1)))"),
        "parity": ("unsat", "(distinct (f (mod i 2)) (f 0) (f 1))"),
        "Int for Real": ("unsat", "(= x (to_real i))", "(distinct (g i) (g x))"),
        "numeral for Real": ("unsat", "(distinct (g 1) (g 1.0))"),
        "no Int is a half": ("sat", "(= x 0.5)", "(<= 0 i 1)", "(distinct (g i) (g x))"),
        "results are integers": ("unsat", "(< 0 (f i) 1)"),
        "atoms as arguments": ("unsat", "(distinct (h (< i j)) (h (< x y)) (h p))"),
        "ite as argument": ("unsat", "(distinct (f (ite p i (+ i 1))) (f i) (f (+ 1 i)))"),
        "through a declared sort": ("unsat", "(<= i j i)", "(< (weight (name i)) (weight (name j)))"),
        "indices are not convex": (
            "unsat",
            "(<= 0 i 1)",
            "(distinct (select a i) (select a 0) (select a 1))",
        ),
        "fields are not convex": ("unsat", "(<= 0 i 1)", "(distinct (box i a) (box 0 a) (box 1 a))"),
        "finite results": ("unsat", "(distinct (paint i) (paint j) (paint k))"),
        "equal array fields": ("unsat", "(= j (select a i))", "(distinct (box k a) (box k (store a i j)))"),
        "different array fields": ("sat", "(= (count b) k)", "(distinct b (box k a) (box k (store a i j)))"),
        "records in an array": (
            "unsat",
            "(= (select boxes red) (select boxes green) b)",
            "(< (count (select boxes (paint i))) (count b))",
        ),
        "all at once": ("sat", *MIXED),
    }
)
def test_verdicts(verdict, formulas):
    assert solve(SYMBOLS + assert_all(*formulas))[0] == verdict


@pytest.mark.parametrize(
    "script",
    [
        """(declare-sort S 0)(declare-const s S)(declare-const t S)(declare-const u S)
        (declare-const c (Array S Int))(declare-const d (Array S Int))
        (declare-const e (Array (Array S Int) (Array S Int)))
        (declare-const v (Array S Bool))(declare-const w (Array S Bool))(declare-const z (Array S Bool))
        (assert (= (store (store d s 1) t (* i 2)) (store d t j)))
        (assert (or (xor (= c (select e c)) (= s u))
            (and (not (= (store (store w s q) t q) (ite (distinct d c (store d t j)) (store w u p) w)))
                (= (store z u (select v t)) (store v u q)))))""",
        """(declare-fun r (Bool Int) Bool)(declare-fun t (Int Bool Int) Int)
        (assert (let ((hit (= j (t (t i p k) p (t i true i))))) (let ((v (t (+ i j) hit (mod k 2))))
            (and (or (> (- (mod v 3) (ite p k j)) (- 1)) (> v k)) (or (distinct (t 1 p i) i) (r hit i))))))
        (assert (> (t i p j) 0))""",
    ],
    ids=["arrays", "functions"],
)
def test_an_integer_model_keeps_the_equations_between_theories(script):
    assert solve(NUMBERS + script)[0] == "sat"


def test_theories_may_first_appear_in_a_late_scope():
    scope = (
        f"(push 1){THEORIES}{assert_all(*MIXED)}(check-sat)(assert (distinct (f j) (f 2)))(check-sat)(pop 1)"
    )
    script = f"{NUMBERS}(assert (<= i j i))(check-sat){scope}(check-sat-assuming ((= i 1))){scope}"
    assert replies(script) == ["sat", "sat", "unsat"] * 2


def test_reset_assertions_forgets_the_theories():
    script = f"{SYMBOLS}{assert_all(*MIXED)}(check-sat)(assert (= i 1))(check-sat)(reset-assertions)"
    assert replies(script * 2) == ["sat", "unsat"] * 2


def test_an_equality_that_a_model_suggested_is_not_kept():
    script = f"{SYMBOLS}(assert (<= (f i) (f j)))(assert (<= 0 i j 1))(check-sat)"
    script += "(assert (< (f i) (f j)))(check-sat)"
    assert replies(script + "(get-value (i))") == ["sat", "sat", "((i 0))"]


@pytest.mark.parametrize("flags", [(), won_by(1), won_by(3)], ids=["alone", "worker 1", "worker 3"])
class TestWithAndWithoutWorkers:
    def test_values(self, flags):
        terms = ["(count b)", "(select (items b) 2)", "(paint 2)", "(= (f 2) (f 1))"]
        script = SYMBOLS + assert_all(*MIXED) + "(check-sat)" + "".join(f"(get-value ({t}))" for t in terms)
        values = [f"(({term} {value}))" for term, value in zip(terms, [2, 7, "green", "false"], strict=True)]
        assert replies(script, *flags) == ["sat", *values]

    def test_cores(self, flags):
        formulas = ["(<= 1 i 2)", "(< x y)", "(< (f i) (f 1))", "(= (paint j) red)", "(> (f i) (f 2))"]
        assert core_of(SYMBOLS, formulas, *flags) == [0, 2, 4]

    def test_assumptions(self, flags):
        script = f"""(set-option :produce-unsat-assumptions true){SYMBOLS}(assert (=> p (<= i j i)))
            (assert (< (select a i) (select a j)))(check-sat-assuming (q p))(get-unsat-assumptions)
            (check-sat-assuming (q))"""
        assert replies(script, *flags) == ["unsat", "(p)", "sat"]


@pytest.mark.parametrize("seat", ["(= (name {}) (name 0))", "(< 0 (select a {}))", "((_ is red) (paint {}))"])
@pytest.mark.parametrize(
    ("limit", "reason"), [("-t:50", "timeout"), ("--reproducible-resource-limit=200", "resourceout")]
)
def test_the_dialogue_goes_on_after_a_limit(seat, limit, reason):
    def define(match):
        return f"(define-fun {match[1]} () Bool {seat.format(match.start() + 1)})"

    endless = re.sub(r"\(declare-const (\S+) Bool\)", define, pigeons(15))
    script = f"""{SYMBOLS}(push 1){endless}(check-sat)(get-info :reason-unknown)(pop 1)
        (set-option :timeout 0)(set-option :rlimit 0){assert_all(*MIXED)}(check-sat)"""
    assert replies(script, limit) == ["unknown", f"(:reason-unknown {reason})", "sat"]


REFUTED = SYMBOLS + assert_all(*MIXED, "(distinct (f i) (f 2))") + "(check-sat)"


def test_a_refutation_across_theories_is_certified():
    assert replies(REFUTED, "--certify") == ["unsat"]
