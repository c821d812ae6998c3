"""Equality, declared sorts and functions."""

import re
from itertools import combinations, pairwise

import pytest

from tests.forcing import assert_all, core_of
from tests.frontend.running import modules_loaded, replies
from tests.solving import declare, solve

DEEP = 20_000
SYMBOLS = f"""(declare-sort U 0){declare("U", "a b c d")}{declare("Bool", "p q r")}
    (declare-fun f (U) U)(declare-fun g (U U) U)(declare-fun h (Bool) U)(declare-fun P (U) Bool)"""


def cases(table):
    """Parametrizes a test by a table of names, each with a verdict and then formulas."""
    rows = [pytest.param(verdict, formulas, id=name) for name, (verdict, *formulas) in table.items()]
    return pytest.mark.parametrize(("verdict", "formulas"), rows)


@cases(
    {
        "congruence": ("unsat", "(= a b)", "(= c d)", "(distinct (g a c) (g b d))"),
        "order of arguments": ("sat", "(distinct (g a b) (g b a))"),
        "no injectivity": ("sat", "(= (f a) (f b))", "(distinct a b)"),
        "coprime cycles": ("unsat", "(= (f (f (f a))) a)", "(= (f (f a)) a)", "(distinct (f a) a)"),
        "even cycles": ("sat", "(= (f (f (f (f a)))) a)", "(= (f (f a)) a)", "(distinct (f a) a)"),
        "predicate": ("unsat", "(or (= a b) (= a c))", "(P b)", "(P c)", "(not (P a))"),
        "two Boolean arguments": ("sat", "(distinct (h p) (h q))"),
        "three Boolean arguments": ("unsat", "(distinct (h p) (h q) (h r))"),
        "formula as argument": ("unsat", "(distinct (h (= a b)) (h (= (f a) (f b))))", "(= b a)"),
        "predicate as argument": ("unsat", "(distinct (h (P a)) (h true))", "(distinct (h (P a)) (h false))"),
        "ite as argument": ("unsat", "(distinct (f (ite p a b)) (f a) (f b))"),
        "ite takes a side": ("sat", "(distinct (f (ite p a b)) (f a))"),
        "distinct by congruence": ("unsat", "(distinct (f a) (f b) (f c))", "(or (= a b) (= b c))"),
        "repeated in distinct": ("unsat", "(distinct a b c a)"),
        "distinct as a condition": ("unsat", "(= p (distinct a b c))", "(= a c)", "(or p (distinct a c))"),
    }
)
def test_verdicts(verdict, formulas):
    assert solve(SYMBOLS + assert_all(*formulas))[0] == verdict


@pytest.mark.parametrize(("ends", "verdict"), [("true", "sat"), ("(distinct k0 k39)", "unsat")])
def test_a_wide_distinct_fails_only_by_an_equal_pair(ends, verdict):
    inner = " ".join(f"k{number}" for number in range(1, 39))
    formulas = [f"(not (distinct k0 {inner} k39))", f"(distinct k0 {inner})", f"(distinct {inner} k39)", ends]
    assert solve(SYMBOLS + declare("U", f"k0 {inner} k39") + assert_all(*formulas))[0] == verdict


@pytest.mark.parametrize(("last", "verdict"), [("x100", "unsat"), ("a", "sat")])
def test_a_chain_of_diamonds(last, verdict):
    script = SYMBOLS + "".join(declare("U", f"x{n} y{n} z{n}") for n in range(101))
    for n, m in pairwise(range(101)):
        script += f"(assert (or (and (= x{n} y{n}) (= y{n} x{m})) (and (= x{n} z{n}) (= z{n} x{m}))))"
    assert solve(f"{script}(assert (distinct x0 {last}))")[0] == verdict


def test_a_side_of_a_diamond_that_does_not_join_its_ends_implies_nothing():
    diamond = "(or (and (= a b) (= b d)) (and (= a c) (= c (f d))))"
    assert solve(SYMBOLS + assert_all(diamond, "(distinct a d)"))[0] == "sat"


def confined(terms, points):
    clauses = [f"(or {' '.join(f'(= {term} {point})' for point in points.split())})" for term in terms]
    return assert_all(f"(distinct {points})", *clauses)


@pytest.mark.parametrize(("count", "verdict"), [(4, "sat"), (5, "unsat")])
def test_pigeons_in_symmetric_holes(count, verdict):
    names = [f"t{number}" for number in range(count)]
    apart = assert_all(*(f"(not (= {s} {t}))" for s, t in combinations(names, 2)))
    assert solve(SYMBOLS + declare("U", " ".join(names)) + confined(names, "a b c d") + apart)[0] == verdict


@pytest.mark.parametrize("point", "abc")
def test_a_nearly_symmetric_formula_keeps_its_models(point):
    script = SYMBOLS + confined(["d", "(f d)"], "a b c")
    others = [f"(not (= d {other}))" for other in "abc" if other != point]
    assert solve(script + assert_all(*others))[0] == "sat"


@pytest.mark.parametrize("point", "abc")
def test_a_broken_symmetry_does_not_outlive_its_check(point):
    script = f"""{SYMBOLS}{confined(["d", "(f d)"], "a b c")}(check-sat)(check-sat-assuming ((= d {point})))
        (assert (= d (f d) {point}))(check-sat)"""
    assert replies(script) == ["sat"] * 3


@pytest.mark.parametrize(("premise", "verdict"), [("(= (f a) a)", "unsat"), ("(= (f a) b)", "sat")])
def test_deep_applications(premise, verdict):
    assert solve(SYMBOLS + assert_all(premise, f"(distinct a {'(f ' * DEEP}a{')' * DEEP})"))[0] == verdict


def test_merges_end_with_their_scope_and_terms_may_come_later():
    script = f"""{SYMBOLS}(assert (= a b))(check-sat)(push 1)(assert (= b c))(check-sat)
        (assert (distinct (f a) (f c)))(check-sat)(pop 1)(assert (distinct (f a) (f c)))(check-sat)
        (assert (distinct (g a c) (g b c)))(check-sat)"""
    assert replies(script) == ["sat", "sat", "unsat", "sat", "unsat"]


def test_a_popped_name_may_come_back_with_another_signature():
    script = """(push 1)(declare-sort S 0)(declare-fun f (S) Bool)(declare-const s S)(assert (f s))(check-sat)
        (pop 1)(declare-fun f (Bool Bool) Bool)(assert (not (f true false)))(check-sat)
        (assert (f true (f true false)))(check-sat)"""
    assert replies(script) == ["sat", "sat", "unsat"]


def test_a_core_has_only_the_equalities_on_the_path():
    formulas = ["(= a b)", "(= d (f d))", "(= b c)", "(P d)", "(distinct (f a) (f c))"]
    assert core_of(SYMBOLS, formulas) == [0, 2, 4]


def test_equal_terms_have_the_same_abstract_value():
    script = SYMBOLS + assert_all("(= (f a) b)", "(distinct a b)") + "(check-sat)(get-value (a b (f a)))"
    verdict, values = replies(script)
    a, b, image = re.findall(r"\(as (@\S+) U\)", values)
    assert verdict == "sat" and a != b == image


def test_a_script_with_no_function_loads_none_of_these_theories():
    def theories_loaded(script):
        prefixes = tuple(f"solver.theories.{name}" for name in ("equality", "arrays", "datatypes"))
        return [name for name in modules_loaded(f"{script}(check-sat)") if name.startswith(prefixes)]

    arithmetic = declare("Int", "x y z") + assert_all("(distinct x y z)", "(= (ite (< x y) x y) (* 2 z))")
    assert theories_loaded(arithmetic) == []
    assert theories_loaded(SYMBOLS + assert_all("(or (= a b) (= a c))", "(distinct (f a) (f b))")) != []
