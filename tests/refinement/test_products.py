from tests.forcing import assert_all
from tests.solving import declare, solve
from tests.theories.test_functions import cases

SYMBOLS = declare("Int", "i j k") + declare("Real", "x y")


@cases(
    {
        "an identity": ("unsat", "(distinct (* (+ i j) (- i j)) (- (* i i) (* j j)))"),
        "after a definition": ("unsat", "(= j (+ i 1))", "(distinct (* j j) (+ (* i i) i i 1))"),
        "a square": ("unsat", "(< (* x x) 0.0)"),
        "signs": ("unsat", "(< x 0.0)", "(< y 0.0)", "(<= (* x y) 0.0)"),
        "monotonicity": ("unsat", "(<= 0 k)", "(< i j)", "(> (+ (* k i) k) (* k j))"),
        "factors": ("sat", "(< 1 i j 20)", "(= (* i j) 91)"),
        "a prime": ("unsat", "(< 1 i 30)", "(< 1 j)", "(= (* i j) 97)"),
        "an irrational root": ("unknown", "(= (* x x) 2.0)"),
        "a remainder": ("unsat", "(distinct j 0)", "(not (< (- 1) (mod i j) (abs j)))"),
        "a negative divisor": ("sat", "(< (- 4) j (- 2))", "(= i (- 7))", "(= (div i j) 3)"),
        "a quotient": ("unsat", "(distinct y 0.0)", "(distinct (* y (/ x y)) x)"),
        "by zero is anything": ("sat", "(<= 0 j 0)", "(= (div i j) 7)", "(= (mod i j) (- 1))"),
        "a product by zero": ("sat", "(> (/ x x) (/ (* x x) 0.0))"),
        "but one thing": ("unsat", "(<= 0 j 0)", "(distinct (div i j) (div i 0))"),
    }
)
def test_verdicts(verdict, formulas):
    assert solve(SYMBOLS + assert_all(*formulas))[0] == verdict
