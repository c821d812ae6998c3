import pytest

from farkas.solver.settings import OutOfReach
from tests.parser.reading import PRELUDE
from tests.services.serving import eliminated

DECLARATIONS = PRELUDE + "(declare-fun f (Int) Int)"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("(exists ((z Real)) (< x z y))", "(< x y)"),
        ("(exists ((k Int)) (< i k j))", "(<= i (- j 2))"),
        ("(exists ((k Int)) (= i (* 3 k)))", "(= (mod i 3) 0)"),
        ("(exists ((k Int) (l Int)) (= i (+ (* 6 k) (* 10 l))))", "(= (mod i 2) 0)"),
        ("(exists ((k Int)) (= x (to_real k)))", "(= x (to_real (to_int x)))"),
        ("(exists ((k Int)) (and (= i (+ k 1)) (>= k 0)))", "(> i 0)"),
        ("(forall ((z Real)) (=> (> z x) (> z y)))", "(<= y x)"),
        ("(forall ((k Int)) (exists ((l Int)) (<= (* 2 l) k (+ (* 2 l) 1))))", "true"),
        ("(exists ((b Bool)) (and (=> p b) (=> b q)))", "(or (not p) q)"),
        ("(exists ((z Real)) (and (> x 1) (> x 0) (< x z 5)))", "(and (> x 1.0) (< x 5.0))"),
        ("(exists ((z Real)) (and (<= x z y) (<= y x)))", "(= x y)"),
        ("(exists ((z Real)) (and (< x z y) (distinct z 0 1 2 3)))", "(< x y)"),
        ("(exists ((k Int)) (< (f i) k (* i j)))", "(<= (f i) (- (* i j) 2))"),
        ("(> (ite (exists ((z Real)) (< x z y)) 1 0) 0)", "(< x y)"),
    ],
)
def test_results_are_simple(formula, expected):
    assert eliminated(DECLARATIONS, formula) == expected


@pytest.mark.parametrize(
    ("term", "reason"),
    [
        ("(f k)", "argument of a function"),
        ("(* k i)", "nonlinear product"),
        ("(div k i)", "division by an unknown"),
        ("(mod k 0)", "division by zero"),
    ],
)
def test_other_theories_are_refused(term, reason):
    with pytest.raises(OutOfReach, match=reason):
        eliminated(DECLARATIONS, f"(exists ((k Int)) (> {term} 0))")


def test_nothing_comes_of_a_spent_budget():
    assert eliminated(DECLARATIONS, "(exists ((z Real)) (< x z y))", work=1) is None
