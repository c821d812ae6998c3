"""--engine=gdpll. The counters show that the shadow rule did the work, and how much of it there was."""

import pytest

from smtlib_benchmarks.generators.diamonds import diamonds
from smtlib_benchmarks.generators.timing import timing
from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import Settings, generate, run_batch
from tests.differential.dialogue import VERDICT_NEEDED
from tests.frontend.running import causes, pigeons, replies
from tests.solving import declare, solve

AS_GIVEN = ("--engine=gdpll", "--eliminate-variables=off", "--bound-analysis=off", "--unconstrained=off")
DISGUISED = {"heaviest": 9, "rename": True, "shuffle": True, "scale": True, "offsets": True}


def run(script, *arguments):
    return solve(script.replace("(check-sat)", ""), *AS_GIVEN, *arguments)


def test_the_running_example_of_the_paper_takes_its_three_deductions():
    facts = "(assert (< a b)) (assert (< a c)) (assert (or (< b d) (< c d))) (assert (< d a))"
    verdict, counters = run(declare("Real", "a b c d") + facts)
    assert (verdict, counters["gdpll-deductions"]) == ("unsat", 3)
    assert counters["pivots"] == counters["edges"] == counters["decisions"] == 0


@pytest.mark.parametrize("count", [10, 100, 1000])
def test_each_diamond_takes_three_deductions(count):
    verdict, counters = run(diamonds(count))
    assert (verdict, counters["gdpll-deductions"]) == ("unsat", 3 * count)


@pytest.mark.parametrize("shape", ["paper", "sides", "equalities"])
@pytest.mark.parametrize("satisfiable", [False, True])
def test_work_on_disguised_diamonds_is_linear(shape, satisfiable):
    verdict, counters = run(diamonds(300, shape=shape, satisfiable=satisfiable, **DISGUISED))
    assert verdict == ("sat" if satisfiable else "unsat")
    assert 300 < counters["gdpll-deductions"] < 8 * 300
    assert counters["gdpll-mutations"] < 10 * 300


def test_the_order_follows_a_circuit_so_that_each_gate_moves_once():
    verdict, counters = run(timing(300, satisfiable=True))
    assert (verdict, counters["gdpll-deductions"], counters["gdpll-mutations"]) == ("sat", 0, 300)
    verdict, counters = run(timing(300))
    assert verdict == "unsat"
    assert counters["gdpll-deductions"] > 0


@pytest.mark.parametrize(("relation", "expected"), [("<=", "sat"), ("<", "unsat")])
def test_forbidden_intervals_that_touch_leave_a_point_only_if_they_are_open(relation, expected):
    script = declare("Real", "a b c d x") + "(assert (<= a b)) (assert (<= c b)) (assert (<= a x d))"
    script += f"(assert (or (< x a) ({relation} b x))) (assert (or (<= x c) (< d x)))"
    assert run(script)[0] == expected


def test_strict_bounds_get_a_model_between_close_large_numbers():
    names = [f"x{index}" for index in range(40)]
    facts = f"(assert (< {10**30} {' '.join(names)} (+ {10**30} (/ 1 {10**40}))))"
    assert run(declare("Real", " ".join(names)) + facts + "(assert (< (* 3 x0) (* 4 x39)))")[0] == "sat"


def test_a_search_long_enough_to_forget_clauses_still_ends():
    names = [f"x{index}" for index in range(8)]
    facts = "".join(f"(assert (<= 0 {name} {10**20 * 7 - 1}))" for name in names)
    for index, first in enumerate(names):
        for second in names[:index]:
            facts += f"(assert (or (>= (- {first} {second}) {10**20}) (>= (- {second} {first}) {10**20})))"
    verdict, counters = run(declare("Real", " ".join(names)) + facts)
    assert verdict == "unsat"
    assert counters["conflicts"] > 3000


def test_a_limit_gives_unknown_and_the_next_check_is_unharmed():
    script = f"(declare-const x Real) (push 1) {pigeons(15)} (check-sat) (pop 1) (assert (< x 0)) (check-sat)"
    assert replies(script, "--engine=gdpll", "--reproducible-resource-limit=500") == ["unknown", "sat"]


def test_integers_are_refused():
    script = "(declare-const n Int) (assert (< 0 n 5)) (check-sat)"
    assert "has integers" in causes(script, "--engine=gdpll")[0]


def compare_with_z3(kind, numbers):
    farkas = (find_executable("farkas"), *AS_GIVEN)
    settings = Settings(seed=1, farkas=farkas, limit_ms=30_000, z3_limit_ms=300, most_failures=1)
    summary = run_batch(kind, settings, numbers)
    assert not summary.failures, summary.failures[0]
    assert min(summary.tally["sat"], summary.tally["unsat"]) > 10
    return summary.tally


@pytest.mark.parametrize("logic", ["QF_LRA", "QF_RDL"])
def test_random_formulas(logic):
    compare_with_z3(logic, range(60))


def test_dialogues():
    over_reals = [number for number in range(45) if "(set-logic QF_LRA)" in generate("dialogues", 1, number)]
    tally = compare_with_z3("dialogues", over_reals)
    assert all(tally[query] for query in VERDICT_NEEDED)
