"""Fourier-Motzkin elimination and the Omega test. The examples are from Decision Procedures, chapter 5."""

import random
import re
from itertools import pairwise, product

import pytest

from tests.forcing import AS_WRITTEN, agree_with_z3, assert_all, core_of, stops_at_limits
from tests.frontend.running import causes, replies
from tests.solving import declare, solve

FOURIER_MOTZKIN = ("--arithmetic=fourier-motzkin", *AS_WRITTEN)
OMEGA = ("--arithmetic=omega", *AS_WRITTEN)
METHODS = pytest.mark.parametrize(("sort", "flags"), [("Real", FOURIER_MOTZKIN), ("Int", OMEGA)])
EXAMPLE_5_10 = ["(<= (- x y) 0)", "(<= (- x z) 0)", "(<= (+ (- x) y (* 2 z)) 0)", "(<= (- z) (- 1))"]
EXAMPLE_5_13 = ["(<= (* 2 y) x)", "(>= (* 8 y) (+ 2 x))", "(<= (* 2 y) (- 3 x))"]
# Pugh's parallelogram, whose real shadow has integer points although it has none itself.
PARALLELOGRAM = ["(<= 27 (+ (* 11 x) (* 13 y)) 45)", "(<= (- 10) (- (* 7 x) (* 9 y)) 4)"]


def decide(sort, flags, *formulas):
    verdict, counters = solve(declare(sort, "x y z") + assert_all(*formulas), *flags)
    assert counters["pivots"] == counters["edges"] == 0
    return verdict, counters


def at_most(row, names, bound):
    *factors, constant = (f"(- {-number})" if number < 0 else number for number in [*row, bound])
    products = " ".join(f"(* {factor} {name})" for factor, name in zip(factors, names, strict=True))
    return f"(<= (+ {products}) {constant})"


def dense_system(sort, variables, inequalities):
    rng = random.Random(1)
    names = [f"x{index}" for index in range(variables)]
    rows = [[rng.randint(-99, 99) for _ in names] for _ in range(inequalities)]
    return declare(sort, " ".join(names)) + assert_all(*(at_most(row, names, -1) for row in rows))


def test_example_5_9_projects_a_triangle():
    triangle = ["(<= x (+ y 10))", "(<= y 15)", "(>= y (+ (- x) 20))"]
    for extra, expected in (
        ("(<= x 5)", "sat"),
        ("(< x 5)", "unsat"),
        ("(>= x 25)", "sat"),
        ("(> x 25)", "unsat"),
    ):
        verdict, counters = decide("Real", FOURIER_MOTZKIN, *triangle, extra)
        assert verdict == expected
        assert counters["eliminations"] > 0


def test_example_5_10_is_refuted_without_its_second_constraint():
    assert core_of(declare("Real", "x y z"), EXAMPLE_5_10, *FOURIER_MOTZKIN) == [0, 2, 3]


@METHODS
def test_equalities_go_first(sort, flags):
    verdict, counters = decide(sort, flags, "(= (+ x y) 3)", "(= (- x y) 1)")
    assert verdict == "sat"
    assert (counters["equality-eliminations"], counters["eliminations"]) == (2, 0)


@METHODS
def test_a_core_has_only_the_half_of_an_equality_that_took_part(sort, flags):
    formulas = ["(<= (+ x y) 3)", "(>= (+ x y) 3)", "(>= x 5)", "(>= z 1)", "(>= y 0)"]
    assert core_of(declare(sort, "x y z"), formulas, *flags) == [0, 2, 4]


def test_a_model_fits_between_strict_bounds():
    verdict, _ = decide("Real", FOURIER_MOTZKIN, f"(< (/ 1 3) x y z (+ (/ 1 3) (/ 1 {10**40})))")
    assert verdict == "sat"


@METHODS
@pytest.mark.parametrize(("limit", "expected"), [(10**30, "sat"), (10**30 - 1, "unsat")])
def test_a_long_chain(sort, flags, limit, expected):
    names = [f"t{index}" for index in range(500)]
    links = [f"(<= {a} {b})" for a, b in pairwise(names)]
    script = declare(sort, " ".join(names)) + assert_all(f"(>= t0 {10**30})", *links, f"(<= t499 {limit})")
    assert solve(script, *flags)[0] == expected


def test_redundant_combinations_are_dropped():
    script = dense_system("Real", 7, 16)
    verdict, counters = solve(script, *FOURIER_MOTZKIN)
    assert verdict == solve(script)[0]
    assert counters["redundant-combinations"] > counters["combinations"] > 100


def test_example_5_11_normalizes():
    assert decide("Int", OMEGA, "(= (+ (* 3 x) (* 3 y)) 2)")[0] == "unsat"
    # Here the common divisor only shows once z is gone.
    verdict, counters = decide("Int", OMEGA, "(= (+ (* 3 x) y z) 2)", "(= z (* 2 y))")
    assert (verdict, counters["equality-eliminations"] > 0, counters["real-shadows"]) == ("unsat", True, 0)


def test_example_5_12_needs_the_symmetric_modulo():
    verdict, counters = decide("Int", OMEGA, "(= (+ (* (- 3) x) (* 2 y)) 0)", "(= (+ (* 3 x) (* 4 y)) 3)")
    assert verdict == "unsat"
    assert counters["modulo-steps"] > 0


def test_an_equality_with_large_coefficients():
    verdict, counters = decide("Int", OMEGA, f"(= (+ (* {3**70} x) (* {2**110} y) (* {5**50} z)) 1)")
    assert verdict == "sat"
    assert counters["modulo-steps"] > 10


def test_example_5_13_is_refuted_by_an_exact_shadow():
    assert decide("Real", FOURIER_MOTZKIN, *EXAMPLE_5_13)[0] == "sat"
    verdict, counters = decide("Int", OMEGA, *EXAMPLE_5_13)
    assert verdict == "unsat"
    assert counters["exact-shadows"] > 0
    assert counters["dark-shadows"] == 0


def test_the_parallelogram_needs_all_three_shadows():
    verdict, counters = decide("Int", OMEGA, *PARALLELOGRAM)
    assert verdict == "unsat"
    assert all(counters[name] > 0 for name in ("real-shadows", "dark-shadows", "grey-shadows", "splinters"))
    assert core_of(declare("Int", "x y z"), ["(> z x)", *PARALLELOGRAM, "(< y 100)"], *OMEGA) == [1, 2]


def test_thin_polytopes_against_enumeration():
    rng = random.Random(1)
    script, expected = declare("Int", "x y z") + assert_all(*(f"(<= (- 5) {name} 5)" for name in "xyz")), []
    for _ in range(150):
        points = list(product(range(-5, 6), repeat=3))
        script += "(push)"
        for _ in range(3):
            a, b, c = (rng.choice([-1, 1]) * rng.randint(2, 13) for _ in range(3))
            low = rng.randint(-20, 20)
            high = low + rng.randint(3, 16)
            script += assert_all(at_most([a, b, c], "xyz", high), at_most([-a, -b, -c], "xyz", -low))
            points = [(x, y, z) for x, y, z in points if low <= a * x + b * y + c * z <= high]
        script += "(check-sat)(pop)"
        expected.append("sat" if points else "unsat")
    lines = replies(script + "(get-info :all-statistics)", *OMEGA)
    assert lines[: len(expected)] == expected
    assert 40 < expected.count("sat") < 110
    dark, grey = (int(re.search(rf":{name}-shadows +(\d+)", "".join(lines))[1]) for name in ("dark", "grey"))
    assert dark > grey > 50  # so some dark shadows held a solution


@METHODS
def test_limits(sort, flags):
    stops_at_limits(dense_system(sort, 30, 90), *flags)


@pytest.mark.parametrize(
    ("flags", "formula", "cause"),
    [
        (FOURIER_MOTZKIN, "(< x n)", "has integers"),
        (FOURIER_MOTZKIN, "(is_int x)", "has integers"),
        (OMEGA, "(< x n)", "has reals"),
        (OMEGA, "(< 0.2 (+ n (ite p 0.5 1.5)) 0.7)", "has reals"),
    ],
)
def test_formulas_out_of_reach(flags, formula, cause):
    declarations = "(declare-const x Real)(declare-const n Int)(declare-const p Bool)"
    error, *verdicts = causes(
        f"{declarations}(push)(assert {formula})(check-sat)(pop)(assert p)(check-sat)", *flags
    )
    assert error.startswith(flags[0]) and error.endswith(cause)
    assert verdicts == ["unknown", "sat"]


@pytest.mark.parametrize(("logic", "flags"), [("QF_LRA", FOURIER_MOTZKIN), ("QF_LIA", OMEGA)])
def test_agreement_with_z3(logic, flags):
    agree_with_z3(logic, 50, *flags)
    agree_with_z3("dialogues", 30, flags[0], logic=logic)
