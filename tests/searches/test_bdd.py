"""Binary decision diagrams, and the search on them. The examples are those of Decision Procedures, 2.3."""

import random
from functools import reduce

import pytest

from tests.forcing import AS_WRITTEN, agree_with_z3, assert_all, core_of, stops_at_limits
from tests.frontend.running import pigeons, replies
from tests.probes.diagrams import Bdd
from tests.solving import declare, solve

BDD = ("--engine=bdd", *AS_WRITTEN)
X1, X2, X3 = 2, 1, 0  # the highest rank is at the root


def equivalence(bdd, first, second):
    return bdd.either(*(bdd.both(bdd.literal(first, value), bdd.literal(second, value)) for value in (0, 1)))


def decide(script, *flags):
    verdict, counters = solve(script, *BDD, *flags)
    assert counters["conflicts"] == counters["decisions"] == counters["propagations"] == 0
    return verdict, counters


def test_equivalent_formulas_have_one_diagram():
    bdd = Bdd()
    x1, x2, x3 = (bdd.literal(rank, True) for rank in (X1, X2, X3))
    assert bdd.both(x1, bdd.either(x2, x3)) == bdd.both(bdd.both(x1, bdd.either(x1, x2)), bdd.either(x2, x3))
    assert (bdd.both(x1, bdd.literal(X1, False)), bdd.either(x1, bdd.literal(X1, False))) == (0, 1)


def test_figures_2_14_and_2_15_reduce_and_restrict():
    bdd = Bdd()
    otherwise = bdd.both(bdd.literal(X1, False), bdd.literal(X3, True))
    choice = bdd.either(bdd.both(bdd.literal(X1, True), bdd.literal(X2, True)), otherwise)
    assert bdd.restrict(choice, [0, -1, 0]) == otherwise
    assert bdd.restrict(choice, [0, 0, 1]) == bdd.literal(X2, True)
    assert bdd.keep_only(choice)[1] == 5


def test_example_2_17_applies_a_disjunction():
    bdd = Bdd()
    neither = bdd.both(bdd.literal(X1, False), bdd.literal(X2, False))
    assert bdd.either(equivalence(bdd, X1, X2), bdd.literal(X2, False)) == bdd.either(
        bdd.literal(X1, True), neither
    )


@pytest.mark.parametrize(
    ("pairs", "nodes"),
    [
        ([(2 * i, 2 * i + 1) for i in range(10)], 3 * 10 + 2),
        ([(i, i + 10) for i in range(10)], 3 * 2**10 - 1),
    ],
)
def test_the_order_decides_the_size(pairs, nodes):
    bdd = Bdd()

    def build():
        return reduce(bdd.both, [equivalence(bdd, *pair) for pair in pairs])

    assert bdd.keep_only(build()) == (build(), nodes)


def test_deep_diagrams_need_no_recursion():
    bdd, depth = Bdd(), 200_000
    everything = reduce(bdd.both, (bdd.literal(rank, True) for rank in range(depth)))
    assert bdd.both(everything, bdd.literal(0, False)) == 0
    assert bdd.restrict(everything, [-1] + [0] * depth) == 0


def test_pigeons_are_refuted_without_a_path():
    verdict, counters = decide(pigeons(8))
    assert (verdict, counters["bdd-paths"]) == ("unsat", 0)
    assert all(
        counters[f"bdd-{name}"] > 0 for name in ("nodes", "applications", "quantifications", "collections")
    )


def test_tseitin_variables_keep_the_diagrams_small():
    names = [f"p{index}" for index in range(200)]
    forward, backward = (reduce("(xor {} {})".format, order) for order in (names, names[::-1]))
    verdict, counters = decide(declare("Bool", " ".join(names)) + assert_all(forward, f"(not {backward})"))
    assert verdict == "unsat"
    assert 200 < counters["bdd-nodes"] < 50_000


@pytest.mark.parametrize(
    ("sort", "arithmetic", "counter"),
    [
        ("Real", "simplex", "pivots"),
        ("Real", "difference", "edges"),
        ("Real", "fourier-motzkin", "eliminations"),
        ("Int", "simplex", "pivots"),
        ("Int", "omega", "exact-shadows"),
    ],
)
@pytest.mark.parametrize(("room", "expected"), [(5, "unsat"), (6, "sat")])
def test_any_theory_checks_the_paths(sort, arithmetic, counter, room, expected):
    apart = [f"(or (>= (- {a} {b}) 3) (>= (- {b} {a}) 3))" for a, b in ("xy", "yz", "xz")]
    script = declare(sort, "x y z") + assert_all(*apart, *(f"(<= 0 {name} {room})" for name in "xyz"))
    verdict, counters = decide(script, f"--arithmetic={arithmetic}")
    assert verdict == expected
    assert counters[counter] > 0
    assert counters["bdd-paths"] == counters["theory-conflicts"] + (verdict == "sat") > 0


def test_integer_branches_join_the_order():
    parallelogram = assert_all("(<= 27 (+ (* 11 x) (* 13 y)) 45)", "(<= (- 10) (- (* 7 x) (* 9 y)) 4)")
    verdict, counters = decide(
        declare("Int", "x y") + parallelogram, "--gomory-cuts=false", "--tighten-bounds=false"
    )
    assert verdict == "unsat"
    assert counters["branches"] > 0
    assert counters["bdd-paths"] > 1


def test_a_core_leaves_out_what_the_refutation_did_not_touch():
    formulas = ["(or p (< x y))", "(or q r)", "(not p)", "(> z 0)", "(> x (+ y 1))"]
    assert core_of(declare("Bool", "p q r") + declare("Real", "x y z"), formulas, *BDD) == [0, 2, 4]


def test_assumptions_scopes_and_later_assertions():
    script = f"""{declare("Bool", "p q")}{declare("Real", "x")}(assert (=> p (< x 0)))(assert (=> q (> x 1)))
        (check-sat-assuming (p q))(check-sat-assuming (p (not p)))(check-sat-assuming (p))
        (push)(assert (= x 0.5))(check-sat)(assert (or p q))(check-sat)(pop)
        (assert q)(check-sat)(check-sat-assuming ((not q)))(assert p)(check-sat)"""
    assert replies(script, *BDD) == ["unsat", "unsat", "sat", "sat", "unsat", "sat", "unsat", "unsat"]


def test_limits():
    rng = random.Random(1)
    names = [f"p{index}" for index in range(300)]
    literals = [[rng.choice([name, f"(not {name})"]) for name in rng.sample(names, 3)] for _ in range(1280)]
    clauses = [f"(or {' '.join(clause)})" for clause in literals]
    stops_at_limits(declare("Bool", " ".join(names)) + assert_all(*clauses), *BDD)


@pytest.mark.parametrize(
    ("kind", "count"), [("QF_LRA", 40), ("QF_LIA", 40), ("integers", 25), ("dialogues", 20)]
)
def test_agreement_with_z3(kind, count):
    agree_with_z3(kind, count, *BDD)
