"""Each pass must do its job, shown by the work that the search is spared, and keep the answers."""

import itertools

import pytest

from tests.frontend.running import replies
from tests.solving import declare, solve

WRAP_AROUND = """(assert (<= 0 a 63)) (assert (<= 0 b 63)) (assert (<= 0 c 63))
    (define-fun wrap ((t Int)) Int (ite (< t 64) t (- t 64)))
    (assert (distinct (wrap (+ (wrap (+ a b)) c)) (wrap (+ a (wrap (+ b c))))))"""


def test_multiples_and_negations_of_a_comparison_share_an_atom():
    verdict, counters = solve(declare("Real", "x y") + "(assert (and (< x y) (<= (- (* 2 y) (* 2 x)) 0)))")
    assert (verdict, counters["pivots"], counters["edges"]) == ("unsat", 0, 0)


def test_eliminated_variables_get_their_values_and_accept_later_assertions():
    script = (
        declare("Int", "x y z")
        + """(assert (= y (+ x 1))) (assert (= z (* 2 y))) (assert (= x (- z 5)))
        (check-sat) (get-value (x y z)) (assert (> z 8)) (check-sat)"""
    )
    assert replies(script) == ["sat", "((x 3) (y 4) (z 8))", "unsat"]


def test_a_definition_through_itself_is_not_substituted():
    assert solve(declare("Int", "x") + "(assert (= x (ite (> x 0) (- 1) 1)))")[0] == "unsat"


def test_an_unconstrained_variable_can_be_constrained_later():
    script = (
        declare("Int", "x y")
        + "(declare-const p Bool) (assert (= p (< (+ x (* 3 y)) 7))) (assert (<= 0 y 1))"
    )
    assert solve(script, "--no-eliminate-variables")[1]["eliminated-variables"] == 1
    script += (
        "(check-sat) (assert (= x 5)) (check-sat-assuming (p)) (get-value (y)) (check-sat-assuming ((not p)))"
    )
    assert replies(script + "(get-value (y))") == ["sat", "sat", "((y 0))", "sat", "((y 1))"]


@pytest.mark.parametrize(
    ("switch", "script", "verdict"),
    [
        ("bound-analysis", "(assert (<= 0 a 3)) (assert (<= 0 b 3)) (assert (> (+ a (* 2 b)) 9))", "unsat"),
        ("ite-offsets", WRAP_AROUND, "unsat"),
        ("lift-ite", "(assert (= (ite p 1 (ite q 3 5)) (ite r 2 4)))", "unsat"),
        (
            "case-tables",
            "(assert (=> p (= a (* 2 b)))) (assert (or p (= a (+ (* 2 b) 4))))"
            "(assert (or q (= (mod a 2) 1))) (assert (or (not q) (= (mod a 4) 3)))",
            "unsat",
        ),
    ],
)
def test_a_pass_spares_the_search_work(switch, script, verdict):
    script = declare("Int", "a b c") + declare("Bool", "p q r") + script
    (with_pass, spared), (without, needed) = solve(script), solve(script, f"--no-{switch}")
    assert with_pass == without == verdict
    assert spared["propagations"] + spared["pivots"] < needed["propagations"] + needed["pivots"]


@pytest.mark.parametrize(("total", "verdict"), [(7, "sat"), (8, "unsat")])
def test_small_domains_go_to_clauses(total, verdict):
    names = [f"v{index}" for index in range(7)]
    script = declare("Int", " ".join(names)) + "".join(f"(assert (<= 0 {name} 2))" for name in names)
    script += "".join(f"(assert (<= (+ {a} {b}) 2))" for a, b in itertools.combinations(names, 2))
    answer, counters = solve(script + f"(assert (>= (+ {' '.join(names)}) {total}))", "--clauses-first")
    assert (answer, counters["pivots"]) == (verdict, 0)


def fixed_charges(sites, budget):
    """A site ships up to 10 for a charge of 11, and half of them must ship that much."""
    script = declare("Bool", " ".join(f"open{site}" for site in range(sites)))
    for site in range(sites):
        script += declare("Real", f"load{site} room{site} charge{site}")
        for name in (f"room{site}", f"charge{site}"):
            amount = 10 + (name[0] == "c")
            script += f"(assert (=> open{site} (= {name} {amount})))(assert (or open{site} (= {name} 0)))"
        script += f"(assert (<= 0 load{site} room{site}))"
    loads, charges = (" ".join(f"{kind}{site}" for site in range(sites)) for kind in ("load", "charge"))
    return script + f"(assert (>= (+ {loads}) {5 * sites}))(assert (<= (+ {charges}) {budget}))"


@pytest.mark.parametrize(("budget", "verdict"), [(219, "unsat"), (220, "sat")])
def test_the_rival_ties_fixed_charges_together(budget, verdict):
    limit = "--reproducible-resource-limit=200000"
    assert solve(fixed_charges(40, budget), limit, "--certify")[0] == verdict


DEPTH = 20_000


@pytest.mark.parametrize(
    "formula",
    [
        "(> " + "(mod " * DEPTH + "x" + " 7)" * DEPTH + " 3)",
        "(let ((a x)) " + "(let ((a (+ a a))) " * DEPTH + "(> a y 0)" + ")" * (DEPTH + 1),
        "(= y "
        + "".join(f"(ite (= x {case}) {3 * case} " for case in range(DEPTH))
        + "0"
        + ")" * DEPTH
        + " 33)",
    ],
    ids=["mod", "doubling", "switch"],
)
def test_deep_terms(formula):
    assert solve(declare("Int", "x y") + f"(assert {formula})")[0] == "sat"
