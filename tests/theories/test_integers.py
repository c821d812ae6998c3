import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.campaign import Settings, generate, run_batch
from tests.frontend.running import replies
from tests.solving import declare, solve
from tests.test_shared import SHARED

SWITCHES = {
    "gcd-test": "gcd-conflicts",
    "patching": "patches",
    "cube-test": "cube-tests",
    "gomory-cuts": "gomory-cuts",
    "tighten-bounds": "tightened-bounds",
    "diophantine": "diophantine-conflicts",
    "proof-branching": "proof-branches",
}
LATTICE_ALONE = [f"--no-{switch}" for switch in SWITCHES]
PROBLEMS = [
    # An endless prism with no integer point.
    (
        "(assert (<= 3 (+ (* 17 (- x z)) (* 19 (- y z))) 14))"
        "(assert (<= 1 (- (* 5 (- x z)) (* 4 (- y z))) 8))",
        "unsat",
    ),
    # Parities that contradict each other.
    ("(assert (= (+ (* 3 x) (* 5 y)) (* 2 z))) (assert (= (+ (* 3 x) (* 7 y)) (+ (* 2 w) 1)))", "unsat"),
    # A real that cannot bridge the gap between lattice points.
    ("(assert (= r (- (* 3 x) (* 3 y)))) (assert (< 1 r 2))", "unsat"),
    # A needle whose first integer point is far from its tip.
    (
        "(assert (< (* 1000003 x) (* 999983 y))) (assert (> (* 1000002 x) (* 999982 y)))(assert (> y 0))",
        "sat",
    ),
]


@pytest.mark.parametrize("flags", [[], LATTICE_ALONE, ["--small-boxes"]], ids=["default", "lattice", "boxes"])
@pytest.mark.parametrize(("script", "verdict"), PROBLEMS)
def test_unbounded_problems_terminate(script, verdict, flags):
    assert solve(declare("Int", "w x y z") + declare("Real", "r") + script, *flags)[0] == verdict


@pytest.mark.parametrize(("seed", "number"), [(7, 547), (8, 1115), (8, 13811)])
def test_the_search_does_not_crawl_along_a_sharp_corner(seed, number):
    verdict, counters = solve("".join(generate("integers", seed, number)[:-1]))
    assert verdict == "sat"
    assert counters["conflicts"] < 500


@pytest.mark.parametrize(("switch", "counter"), SWITCHES.items())
def test_each_technique_runs_on_its_own_and_only_when_switched_on(switch, counter):
    others = [flag for flag in LATTICE_ALONE if flag != f"--no-{switch}"]
    scripts = ("".join(generate("bundles", 1, number)[:-1]) for number in range(100))
    script = next(script for script in scripts if solve(script, *others)[1][counter])
    verdict, counters = solve(script, *LATTICE_ALONE)
    assert counters[counter] == 0
    assert solve(script, *others)[0] == verdict


@pytest.mark.parametrize(
    ("kind", "flags"),
    [
        ("integers", LATTICE_ALONE),
        ("QF_LIA", ["--clauses-first"]),
        ("dialogues", ["--clauses-first"]),
        ("QF_IDL", ["--no-difference-logic"]),
    ],
)
def test_other_configurations_agree_with_z3(kind, flags):
    settings = Settings(seed=2, farkas=(find_executable("farkas"), *flags), limit_ms=30_000, z3_limit_ms=200)
    summary = run_batch(kind, settings, range(40 if kind == "dialogues" else 150))
    assert not summary.failures, summary.failures[0]


CRAWLER = SHARED / "benchmarks/QF_LIA/convert/convert-jpg2gif-query-1605.smt2"


@pytest.mark.skipif(
    not CRAWLER.exists(), reason="../shared/benchmarks is absent; it is not in the repository"
)
def test_retries_end_a_heavy_tail_and_leave_the_solver_usable():
    script = CRAWLER.read_text().partition("(check-sat)")[0]
    limit = "--reproducible-resource-limit=200000"
    runs = {seed: solve(script, f"--random-seed={seed}", limit) for seed in (1, 3, 11)}
    assert {verdict for verdict, _ in runs.values()} == {"sat"}
    unlucky = next(seed for seed, (_, counters) in runs.items() if "retries" in counters)
    more = "(check-sat)(declare-const y Int)(assert (< 0 y 1))(check-sat)"
    assert replies(script + more, f"--random-seed={unlucky}", limit) == ["sat", "unsat"]
