import pytest

from smtlib_benchmarks.generators.arrangement import arrangement, most_cells
from tests.forcing import AS_WRITTEN, agree_with_z3, core_of
from tests.frontend.running import causes, pigeons, replies
from tests.solving import declare, solve

CELLS = "--engine=cells"
PLANE = declare("Real", "x y")


def traverse(script, *flags):
    return solve(script.replace("(check-sat)", ""), CELLS, *AS_WRITTEN, *flags)


def tangents(number):
    """Lines in general position: tangents of a parabola."""
    return [f"(<= (- (* {2 * k} x) y) {k * k})" for k in range(1, number + 1)]


def parity_and_its_opposite(atoms):
    """No clause is of use until nearly every atom has a value."""
    return f"(assert (xor {' '.join(atoms)})) (assert (not (xor {' '.join(atoms[1::2] + atoms[::2])})))"


def test_the_work_is_bounded_by_the_cells_and_not_by_the_assignments():
    verdict, counters = traverse(PLANE + parity_and_its_opposite(tangents(30)))
    assert verdict == "unsat"
    assert most_cells(2, 30) / 4 < counters["conflicts"] <= most_cells(2, 30)
    assert counters["cells"] < 2 * most_cells(2, 30)
    assert counters["restarts"] == 0


def test_a_hyperplane_that_misses_the_cell_is_implied_without_a_split():
    triangle = "(assert (and (>= (+ x y) 0) (>= (- x y) 0) (<= (+ (* 3 x) y) 4)))"
    far_away = "(assert (or (> (+ x (* 2 y)) 50) (> (- x (* 3 y)) 50) (< (+ (* 5 x) y) 0)))"
    verdict, counters = traverse(PLANE + triangle + far_away, "--theory-propagation=off")
    assert (verdict, counters["cell-implications"], counters["cells"]) == ("unsat", 3, 0)


@pytest.mark.parametrize("seed", range(3))
def test_both_halves_of_every_split_hold_points(seed):
    # A split into an empty half would end in a conflict of the simplex. Only clauses can empty a cell here.
    script = PLANE + f"(assert (or {' '.join(tangents(20))} (> x 100)))"
    verdict, counters = traverse(script, f"--random-seed={seed}", "--theory-propagation=off")
    assert (verdict, counters["theory-conflicts"]) == ("sat", 0)
    assert counters["cells"] + counters["cell-implications"] >= 20


def test_a_model_may_lie_on_a_vertex_of_the_arrangement():
    script = PLANE + "(assert (or (= (+ x y) 3) (= (+ x y) 7))) (assert (or (= (- x y) 1) (= (- x y) 6)))"
    script += "(assert (distinct x 2 4 4.5)) (check-sat) (get-value (x y))"
    assert replies(script, CELLS, *AS_WRITTEN) == ["sat", "((x (/ 13.0 2.0)) (y (/ 1.0 2.0)))"]


def test_boolean_variables_are_decided_inside_a_cell():
    script = PLANE + "(assert (or (< (+ x y) 0) (< (- x y) 0)))" + pigeons(4)
    verdict, counters = traverse(script)
    assert verdict == "unsat"
    assert counters["decisions"] > counters["cells"] > 0


def test_a_core_leaves_out_what_no_dead_end_needed():
    atoms = tangents(6)
    odd, even = f"(xor {' '.join(atoms)})", f"(not (xor {' '.join(reversed(atoms))}))"
    assert core_of(PLANE, [odd, "(< x 1000)", even], CELLS) == [0, 2]


@pytest.mark.parametrize(
    ("flag", "reason"),
    [("--check-time-limit=50", "timeout"), ("--reproducible-resource-limit=500", "resourceout")],
)
def test_the_dialogue_goes_on_after_a_limit(flag, reason):
    endless = arrangement(20, 200, 1000).replace("(set-logic QF_LRA)", "(push)")
    script = endless + "(get-info :reason-unknown) (pop) (set-option :timeout 0) (check-sat)"
    assert replies(script, CELLS, flag) == ["unknown", f"(:reason-unknown {reason})", "sat"]


def test_integers_are_refused():
    assert causes("(declare-const n Int) (assert (> n 0)) (check-sat)", CELLS) == [
        "--engine=cells decides real arithmetic, and this formula has integers",
        "unknown",
    ]


@pytest.mark.parametrize("seed", range(4))
def test_arrangements_agree_with_the_default(seed):
    script = arrangement(3, 30, 70, seed=seed).replace("(check-sat)", "")
    verdict, counters = traverse(script)
    assert verdict == solve(script)[0]
    assert counters["cell-plunges"] > 0


def test_random_formulas_agree_with_z3():
    agree_with_z3("QF_LRA", 60, CELLS, *AS_WRITTEN)


def test_random_dialogues_agree_with_z3():
    agree_with_z3("dialogues", 60, CELLS, logic="QF_LRA")
