"""Each way to interpolate a lemma, on the problems that call for it."""

import re
from itertools import product

import pytest

from farkas.solver.services.interpolation.tree import Tree
from tests.differential.syntax import apply, items
from tests.frontend.running import replies
from tests.interpolation.judging import confirm, path


def constants(sort, names):
    return [f"(declare-const {name} {sort})" for name in names.split()]


def interpolate(declarations, *parts):
    """The interpolants of a sequence, which Z3 has confirmed, and the counters."""
    named = [f"(assert (! {part} :named P{at}))" for at, part in enumerate(parts)]
    request = apply("get-interpolants", *[f"P{at}" for at in range(len(parts))])
    script = "".join([*declarations, *named, "(check-sat)", request, "(get-info :all-statistics)"])
    verdict, reply, *statistics = replies(script, "--check-interpolants")
    assert verdict == "unsat"
    confirm(declarations, [[part] for part in parts], path(len(parts)), items(reply))
    return items(reply), dict(re.findall(r":(\S+) ([\d.]+)", " ".join(statistics)))


INTEGERS = constants("Int", "a b c s t")
ON_INTEGERS = [*INTEGERS, "(declare-fun f (Int) Int)"]
ON_REALS = [*constants("Real", "a b s t"), *constants("Int", "n"), "(declare-fun f (Real) Int)"]
ON_OBJECTS = ["(declare-sort U 0)", *constants("U", "a b c s t"), "(declare-fun f (U) U)"]


def test_bounds_are_summed_up():
    found, counters = interpolate(ON_REALS, "(and (< s a) (<= (* 2 a) t))", "(<= t b (* 2 s))")
    assert (found, counters["lemmas-by-sums"]) == (["(< (* 2.0 s) t)"], "1")


def test_a_sum_of_integers_is_rounded():
    assert interpolate(INTEGERS, "(and (<= (* 2 s) a) (<= a 3))", "(>= s 2)")[0] == ["(<= s 1)"]


def test_parity_takes_a_remainder():
    found, counters = interpolate(INTEGERS, "(= s (* 2 a))", "(= t (+ s 4))", "(= t (+ (* 2 b) 1))")
    assert found == ["(= (mod s 2) 0)", "(= (mod t 2) 0)"] and "lemmas-by-covering" in counters


@pytest.mark.parametrize("n", [3, 1000, 10**30])
def test_the_size_does_not_grow_with_the_coefficients(n):
    """Without floors it must (Kroening, Leroux and Rümmer)."""
    first = f"(and (< (- {n}) (+ s (* {2 * n} a))) (<= (+ s (* {2 * n} a)) 0))"
    second = f"(and (< 0 (+ s (* {2 * n} b))) (<= (+ s (* {2 * n} b)) {n}))"
    [interpolant], _ = interpolate(INTEGERS, first, second)
    assert interpolant.count("(") <= 12


def test_congruence_passes_through_a_new_term_on_each_edge():
    parts = "(and (= a s) (= (f a) c))", "(= s t)", "(and (= t b) (distinct (f b) c))"
    found, counters = interpolate(ON_OBJECTS, *parts)
    assert found == ["(= c (f s))", "(= c (f t))"] and "lemmas-by-covering" not in counters


def test_a_mixed_equality_gets_a_shared_term():
    found, counters = interpolate(
        ON_INTEGERS, "(and (= s (* 3 a)) (> (f a) 0))", "(and (= s (* 3 b)) (<= (f b) 0))"
    )
    assert found == ["(> (f (div s 3)) 0)"] and "unmixed-lemmas" in counters


@pytest.mark.parametrize("width", [1, 2, 5])
def test_an_argument_may_have_several_values(width):
    others = [f"(= (f (+ b {step})) 1)" for step in range(width + 1)]
    first = "(and (<= s a t) (= (f a) 0))"
    [interpolant], _ = interpolate(ON_INTEGERS, first, apply("and", f"(= b s (- t {width}))", *others))
    assert interpolant.count("(f ") > width


def test_a_real_argument_may_have_several_values():
    first = "(and (= a (+ s (to_real n))) (<= 0 n 1) (= (f a) 0))"
    [interpolant], _ = interpolate(ON_REALS, first, "(and (= b s) (= (f b) (f (+ b 1)) 1))")
    assert "(f s)" in interpolant and "(f (+ s 1.0))" in interpolant


def test_division_by_zero_is_a_function_that_all_parts_know():
    found, _ = interpolate(INTEGERS, "(and (= a s) (> (div a 0) 0))", "(and (= b s) (<= (div b 0) 0))")
    assert found == ["(> (div s 0) 0)"]


@pytest.mark.parametrize("denial", [False, True])
def test_a_long_distinct(denial):
    names = " ".join(f"u{index}" for index in range(20))
    declarations = [*ON_OBJECTS, *constants("U", names)]
    second = f"(not (distinct {names}))" if denial else "(= u3 b u17)"
    assert interpolate(declarations, f"(distinct a {names})", second)[0][0].startswith(("(and", "(not"))


def test_diamonds_have_small_interpolants():
    count = 30
    declarations = [
        *ON_OBJECTS,
        *[each for at in range(count + 1) for each in constants("U", f"x{at} y{at} z{at}")],
    ]
    diamonds = [f"(or (= x{at} y{at} x{at + 1}) (= x{at} z{at} x{at + 1}))" for at in range(count)]
    parts = apply("and", *diamonds[:10]), apply("and", *diamonds[10:20]), apply("and", *diamonds[20:])
    found, _ = interpolate(declarations, *parts, f"(distinct x0 x{count})")
    assert found == ["(= x0 x10)", "(= x0 x20)", "(= x0 x30)"]


def test_what_an_interpolant_repeats_is_shared_with_let():
    count = 14
    declarations = constants("Bool", " ".join(f"{kind}{at}" for kind in "pab" for at in range(count + 1)))
    first, second = ([f"(= {own}{at + 1} (xor {own}{at} p{at}))" for at in range(count)] for own in "ab")
    parts = apply("and", "a0", f"a{count}", *first), apply("and", "b0", f"(not b{count})", *second)
    [interpolant], _ = interpolate(declarations, *parts)
    assert interpolant.startswith("(let") and interpolant.count("p") < 2**count / 4


def test_a_logic_of_the_reals_gets_no_integers():
    first = "(and (<= (+ (ite p 1 2) (ite q 0 5)) a) (<= a s))"
    script = f"""(set-logic QF_LRA)(declare-const p Bool)(declare-const q Bool)(declare-const a Real)
        (declare-const s Real)(get-interpolant {first} (< s (+ (ite p 1 2) (ite q 0 5))))"""
    [interpolant] = replies(script, "--certify")
    assert "(ite p 1.0 2.0)" in interpolant and "to_real" not in interpolant


def test_nothing_recurses_on_depth():
    depth = 2500
    first = "(= (g " + "(f " * depth + "a" + ")" * depth + ") 0)"
    second = first.replace("a)", "b)").replace(" 0)", " 1)")
    script = "".join([*ON_OBJECTS, "(declare-fun g (U) Int)"])
    [interpolant] = replies(f"{script}(get-interpolant (and (= a s) {first}) (and (= b s) {second}))")
    assert interpolant.count("(f ") == depth


def test_routes_lead_from_span_to_span():
    tree = Tree([2, 2, 6, 5, 5, 6])
    assert tree.span(0b0001001) == 0b1101101 and tree.span(0b0011000) == 0b0111000
    spans = {tree.span(parts) for parts in range(1, 1 << 7)}
    for start, goal in product(spans, repeat=2):
        reached = start
        for edge in tree.route(start, goal):
            assert not reached & goal and (edge & reached).bit_count() == 1
            reached |= edge
        assert reached & goal
