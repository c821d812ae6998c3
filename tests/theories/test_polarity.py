import pytest

from smtlib_benchmarks.generators.arrangement import arrangement
from smtlib_benchmarks.generators.job_shop import job_shop
from tests.forcing import agree_with_z3
from tests.frontend.running import causes, replies
from tests.solving import declare, solve


def with_pivots(script, pivots, *flags):
    return solve(script.replace("(check-sat)", ""), f"--polarity-pivots={pivots}", *flags)


def test_without_pivots_the_method_is_not_loaded():
    _, counters = with_pivots(arrangement(4, 30, 60), 0)
    assert counters["decisions"] > 0
    assert "polarity-hints" not in counters


@pytest.mark.parametrize("pivots", [1, 2, 14, 10**17])
def test_a_decision_takes_at_most_so_many_pivots(pivots):
    script = arrangement(4, 40, 130)
    verdict, counters = with_pivots(script, pivots)
    assert verdict == with_pivots(script, 0)[0]
    assert 0 < counters["polarity-improvements"] < counters["polarity-hints"] <= counters["decisions"]
    assert (
        counters["polarity-improvements"]
        <= counters["polarity-pivots"]
        <= pivots * counters["polarity-hints"]
    )


def test_pivots_lead_to_the_side_that_the_cell_is_on():
    # The origin is on the wrong side of every atom of the clause, and the wedge on the right side.
    wedge = "(assert (>= (+ x y) 10)) (assert (>= (- x y) 10))"
    sides = " ".join(f"(> (+ (* {k} x) y) 1)" for k in range(2, 8))
    script = declare("Real", "x y") + wedge + f"(assert (or {sides}))"
    flags = "--theory-propagation=off", "--bound-analysis=off", "--unconstrained=off"
    verdict, counters = with_pivots(script, 2, *flags)
    assert (verdict, counters["conflicts"], counters["polarity-improvements"]) == ("sat", 0, 1)


def test_differences_go_to_the_simplex_so_that_the_pivots_are_not_skipped():
    verdict, counters = with_pivots(job_shop(4, 4, tightness=0), 2)
    assert (verdict, counters["edges"]) == ("sat", 0)
    assert counters["polarity-pivots"] > 0


@pytest.mark.parametrize(
    "flag", ["--decision=cmtf", "--decision=dlis", "--decision=berkmin", "--hyper-binary=on"]
)
def test_a_postponed_check_comes_before_the_answer_under_any_heuristic(flag):
    for clauses, expected in ((40, "sat"), (150, "unsat")):
        assert with_pivots(arrangement(3, 30, clauses), 1, flag)[0] == expected


def test_another_engine_is_refused():
    script = "(declare-const x Real) (assert (> x 0)) (check-sat)"
    cause, verdict = causes(script, "--polarity-pivots=2", "--engine=cells")
    assert "--polarity-pivots" in cause and verdict == "unknown"


def test_the_pivots_count_against_the_resource_limit():
    flags = "--polarity-pivots=4", "--reproducible-resource-limit=300"
    script = arrangement(20, 200, 1000) + "(get-info :reason-unknown)"
    assert replies(script, *flags) == ["unknown", "(:reason-unknown resourceout)"]


@pytest.mark.parametrize(("kind", "count"), [("QF_LRA", 50), ("QF_LIRA", 50), ("dialogues", 15)])
def test_random_scripts_agree_with_z3(kind, count):
    agree_with_z3(kind, count, "--polarity-pivots=2", "--arithmetic=simplex")
