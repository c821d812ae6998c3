"""Counting, `distinct` and propagation over finite domains."""

from itertools import combinations
from random import Random

import pytest

from tests.forcing import assert_all
from tests.frontend.running import modules_loaded, replies
from tests.solving import declare, solve
from tests.theories.random_puzzles import compare

FIRST = "--propagation-first"
PAIRS = {"not equal": "(not (= {0} {1}))", "below or above": "(or (< {0} {1}) (> {0} {1}))"}


def integers(count, low=None, high=None):
    names = [f"x{index}" for index in range(count)]
    bounds = [] if low is None else [f"(<= {low} {name} {high})" for name in names]
    return names, declare("Int", " ".join(names)) + assert_all(*bounds)


def all_different(terms, spelling):
    if spelling == "distinct":
        return assert_all(f"(distinct {' '.join(terms)})")
    return assert_all(*(PAIRS[spelling].format(*pair) for pair in combinations(terms, 2)))


def covering(sets, most, spelling):
    """At most so many picks, and one from each set."""
    names = sorted({name for each in sets for name in each})
    if spelling == "integers":
        text = declare("Int", " ".join(names)) + assert_all(*(f"(<= 0 {name} 1)" for name in names))
        picked, counted = "(= {} 1)", "{}"
    else:
        text, picked, counted = declare("Bool", " ".join(names)), "{}", spelling
    clauses = [f"(or {' '.join(map(picked.format, each))})" for each in sets]
    return text + assert_all(*clauses, f"(<= (+ {' '.join(map(counted.format, names))}) {most})")


@pytest.mark.parametrize("first", range(0, 60, 15))
def test_random_puzzles_agree_with_z3(first):
    answered = [verdict for seed in range(first, first + 15) for _, verdict, _ in compare(seed)]
    assert {"sat", "unsat"} <= set(answered)


@pytest.mark.parametrize("spelling", ["distinct", *PAIRS])
def test_pigeons_are_counted(spelling):
    names, text = integers(25, 1, 24)
    verdict, counters = solve(text + all_different(names, spelling), FIRST)
    assert (verdict, counters["conflicts"]) == ("unsat", 1)


def test_propagation_gets_a_turn_unasked():
    names, text = integers(16, 1, 15)
    verdict, counters = solve(text + all_different(names, "distinct"))
    assert (verdict, counters["turns"]) == ("unsat", 1)


def test_a_hall_interval_keeps_the_others_out():
    _, text = integers(3, 10, 12)
    text += "(declare-const y Int)" + assert_all("(<= 10 y 1000)", "(distinct x0 x1 x2 y)")
    verdict, counters = solve(
        f"{text}(declare-const p Bool)" + assert_all("(or (< y 13) p)", "(or (< y 12) (not p))"), FIRST
    )
    assert (verdict, counters["decisions"]) == ("unsat", 0)


def test_an_interval_may_start_above_other_terms():
    _, text = integers(2, 50, 51)
    text += declare("Int", "y z") + assert_all(
        "(<= 0 y 1)", "(<= 0 z 99)", "(distinct y x0 x1 (+ z 2))", "(< 47 z 50)"
    )
    assert solve(text, FIRST, "--no-bound-analysis")[0] == "unsat"


def test_a_magic_square():
    cells, text = integers(25, 1, 25)
    lines = [cells[5 * at : 5 * at + 5] for at in range(5)] + [cells[at::5] for at in range(5)]
    sums = [f"(= (+ {' '.join(line)}) 65)" for line in [*lines, cells[::6], cells[4:21:4]]]
    verdict, counters = solve(text + all_different(cells, "distinct") + assert_all(*sums))
    assert verdict == "sat"
    assert counters["conflicts"] < 30_000


@pytest.mark.parametrize("spelling", ["distinct", *PAIRS])
def test_a_wide_distinct_needs_few_of_its_pairs(spelling):
    names, text = integers(100, 0, 10_000)
    verdict, counters = solve(text + all_different(names, spelling) + assert_all("(= (+ x0 x1) x2)"))
    assert verdict == "sat"
    assert counters["distinct-splits"] + counters["decisions"] < 100


def test_a_distinct_has_no_limit_but_has_no_proof_beyond_one():
    names, text = integers(5000)
    text += all_different(names, "distinct")
    assert solve(text)[0] == "sat"
    clash = "(assert (<= x7 x4000 x7))(check-sat)(get-proof)"
    verdict, refusal = replies(f"(set-option :produce-proofs true){text}{clash}")
    assert verdict == "unsat"
    assert "there is no proof of this yet: a distinct of more than 3000 terms" in refusal


def test_a_long_distinct_and_functions_agree_on_one_model():
    names, text = integers(40, 0, 45)
    images = [f"(f {name})" for name in names]
    text += all_different(names, "distinct") + "(check-sat)(declare-fun f (Int) Int)"
    text += all_different(images, "distinct") + assert_all(*(f"(<= 0 {image} 45)" for image in images))
    assert replies(f"{text}(check-sat)", "--check-model", "--no-finite-domains") == ["sat", "sat"]


@pytest.mark.parametrize(("order", "verdict"), [("<", "unsat"), ("<=", "sat")])
def test_a_long_distinct_may_be_false(order, verdict):
    names, text = integers(34)
    assert (
        solve(text + assert_all(f"(not (distinct {' '.join(names)}))", f"({order} {' '.join(names)})"))[0]
        == verdict
    )


@pytest.mark.parametrize("spelling", ["(ite {} 1 0)", "(ite {} 1.0 0.0)", "(- 1 (ite {} 0 1))", "integers"])
def test_the_simplex_counts_with_the_clauses(spelling):
    sets = [[f"p{group}_{index}" for index in range(4)] for group in range(30)]
    verdict, counters = solve(covering(sets, 29, spelling))
    assert (verdict, counters["clause-sums"], counters["conflicts"]) == ("unsat", 30, 1)


def test_exclusions_by_pairs_are_one_sum():
    groups = [[f"p{group}_{index}" for index in range(5)] for group in range(20)]
    names = [name for group in groups for name in group]
    exclusions = [f"(not (and {a} {b}))" for group in groups for a, b in combinations(group, 2)]
    demand = f"(> (+ {' '.join(f'(ite {name} 1 0)' for name in names)}) 20)"
    verdict, counters = solve(declare("Bool", " ".join(names)) + assert_all(*exclusions, demand))
    assert (verdict, counters["clause-sums"], counters["conflicts"]) == ("unsat", 20, 1)


@pytest.mark.parametrize("spelling", ["(ite {} 1 0)", "integers"])
def test_local_search_finds_a_small_hitting_set(spelling):
    random = Random(1)
    sets = [[f"p{index}" for index in random.sample(range(200), 4)] for _ in range(400)]
    verdict, counters = solve(covering(sets, 68, spelling))
    assert (verdict, counters["local-answers"]) == ("sat", 1)


def test_local_search_keeps_to_the_assumptions():
    random = Random(2)
    sets = [[f"p{index}" for index in random.sample(range(200), 4)] for _ in range(400)]
    script = (
        covering(sets, 70, "(ite {} 1 0)")
        + "(check-sat-assuming (p1 (not p2) (or p3 p4)))(get-value (p1 p2))"
    )
    lines = replies(script, "--check-model", "--stats")
    assert lines[:2] == ["sat", "((p1 true) (p2 false))"]
    assert ":local-answers 1" in " ".join(lines)


@pytest.mark.parametrize(("product", "verdict"), [(997 * 991, "sat"), (999_983, "unsat")])
def test_a_product_of_bounded_integers_is_decided(product, verdict):
    _, text = integers(2, 2, 2000)
    assert solve(text + assert_all(f"(= (* x0 x1) {product})"))[0] == verdict


def test_what_is_not_finite_sends_it_back_to_the_simplex():
    names, text = integers(4, 0, 3)
    text += all_different(names, "distinct") + "(check-sat)(declare-fun f (Int) Int)(declare-const y Int)"
    text += "(assert (= y (f x0)))(check-sat)"
    text += "(declare-const r Real)(assert (< x0 r 0.5))(check-sat)(get-value (x0))"
    assert replies(text, FIRST, "--check-model") == ["sat", "sat", "sat", "((x0 0))"]


def test_real_arithmetic_loads_none_of_this():
    loaded = modules_loaded(declare("Real", "x y z") + "(assert (distinct x y (+ x y z)))(check-sat)")
    assert not [
        name for name in loaded if any(word in name for word in ("finite", "distinct", "local", "counting"))
    ]
