"""The searches that propose a model, or see an overload. Models are checked; Z3 confirms the rest."""

import itertools
from random import Random

import pytest

from smtlib_benchmarks.generators.job_shop import job_shop
from tests.forcing import agree_with_z3, assert_all, stops_at_limits
from tests.frontend.running import replies
from tests.solving import declare, solve

FIRST = "--proposers-first"


def assertions_of(script):
    return script[script.index("(declare") : script.index("(check-sat)")]


def parallel_machines(tasks, machines, deadline):
    script = declare("Int", " ".join(f"s{task} m{task}" for task in range(tasks)))
    for task in range(tasks):
        script += assert_all(f"(<= 0 s{task} {deadline - 2})", f"(<= 1 m{task} {machines})")
    for a, b in itertools.combinations(range(tasks), 2):
        script += f"(assert (or (not (= m{a} m{b})) (>= (- s{a} s{b}) 2) (>= (- s{b} s{a}) 2)))"
    return script


def maxima(sort, seed):
    """Inequalities between maxima of sums, as tropical matrices give, with a solution in 0 and 1."""
    random, names = Random(seed), [f"x{index}" for index in range(12)]
    hidden = {name: random.randint(0, 1) for name in names}
    script = declare(sort, " ".join(names)) + assert_all(*[f"(>= {name} 0)" for name in names])
    for _ in range(60):
        a, b, c, d, e = random.sample(names, 5)
        clause = f"(or (> (+ {a} {b}) {c}) (> {d} (+ {a} {e})))"
        holds = hidden[a] + hidden[b] > hidden[c] or hidden[d] > hidden[a] + hidden[e]
        script += f"(assert {clause if holds else f'(not {clause})'})"
    return script


@pytest.mark.parametrize("integers", [False, True])
def test_tabu_search_schedules_a_job_shop(integers):
    verdict, counters = solve(assertions_of(job_shop(10, 10, tightness=30, integers=integers)), FIRST)
    assert (verdict, counters["tabu-answers"], counters["conflicts"]) == ("sat", 1, 0)


def one_machine(sort, deadline, relation="<="):
    """Twelve tasks of length 3, each after one of length 2. It takes 38."""
    names = [f"s{task}" for task in range(12)]
    script = declare(sort, " ".join(f"{name} before_{name}" for name in names))
    for name in names:
        script += assert_all(
            f"(>= before_{name} 0)",
            f"(>= (- {name} before_{name}) 2)",
            f"({relation} (+ {name} 3) {deadline})",
        )
    for a, b in itertools.combinations(names, 2):
        script += f"(assert (or (>= (- {a} {b}) 3) (>= (- {b} {a}) 3)))"
    return script


AS_WRITTEN = (FIRST, "--unconstrained=off", "--reproducible-resource-limit=20000")


@pytest.mark.parametrize(("sort", "deadline", "relation"), [("Int", 38, "<"), ("Real", 37, "<=")])
def test_an_overloaded_machine_refutes_a_job_shop(sort, deadline, relation):
    verdict, counters = solve(one_machine(sort, deadline, relation), *AS_WRITTEN)
    assert (verdict, counters["overload-answers"], counters["conflicts"]) == ("unsat", 1, 0)


@pytest.mark.parametrize("sort", ["Int", "Real"])
def test_a_machine_that_is_just_full_is_not_overloaded(sort):
    assert solve(one_machine(sort, 38), *AS_WRITTEN)[0] == "sat"


def test_gaps_that_were_rounded_up_refute_nothing():
    script = one_machine("Real", 37).replace(") 3)", ") 2.5)").replace(") 2)", ") 1.5)")
    assert solve(script, *AS_WRITTEN)[0] == "sat"


def test_an_overload_is_no_proof():
    assert solve(one_machine("Int", 37), *AS_WRITTEN, "--certify")[0] == "unknown"


def test_an_overload_blames_the_assumptions_and_ends_with_them():
    script = one_machine("Int", 99) + "(push)" + assert_all(*(f"(<= s{task} 34)" for task in range(11)))
    script += "(check-sat-assuming ((<= s11 34)))(get-unsat-assumptions)(check-sat)(pop)(check-sat)"
    flags = (*AS_WRITTEN, "--produce-unsat-assumptions")
    assert replies(script, *flags) == ["unsat", "((<= s11 34))", "sat", "sat"]


def test_jumps_fill_parallel_machines():
    verdict, counters = solve(parallel_machines(12, 3, 8), FIRST)
    assert (verdict, counters["jump-answers"]) == ("sat", 1)


@pytest.mark.parametrize("sort", ["Int", "Real"])
def test_a_grid_has_a_small_solution(sort):
    verdict, counters = solve(maxima(sort, 1), FIRST)
    assert (verdict, counters["grid-answers"]) == ("sat", 1)


def test_a_solution_off_the_grids_is_left_to_the_main_search():
    verdict, counters = solve(
        maxima("Real", 2)
        + "(declare-const y Real)(assert (< x0 y (+ x0 1)))(assert (or (< 0 y 1) (< x1 y (+ x1 1))))",
        FIRST,
    )
    assert verdict == "sat" and "grid-answers" not in counters


def test_a_refutation_comes_from_the_main_search_with_its_proof():
    assert solve(parallel_machines(5, 2, 4), FIRST, "--certify")[0] == "unsat"


def test_scopes_and_assumptions_bind_them():
    script = (
        parallel_machines(6, 2, 6) + "(push)(assert (<= 4 s0 s1))(check-sat)(check-sat-assuming ((= m0 m1)))"
    )
    script += "(pop)(check-sat-assuming ((<= m0 m1) (>= m0 m1)))"
    assert replies(script, FIRST, "--check-model") == ["sat", "unsat", "sat"]


@pytest.mark.parametrize("kind", ["QF_IDL", "QF_RDL", "QF_LIA", "QF_LRA", "dialogues"])
def test_verdicts_agree_with_z3(kind):
    agree_with_z3(kind, 40, FIRST)


def test_limits_stop_them():
    stops_at_limits(parallel_machines(60, 7, 16), FIRST)
