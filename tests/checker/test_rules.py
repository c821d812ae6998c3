"""Each rule of formats 1 and 2, on steps that follow by it and on steps that do not."""

from random import Random

import pytest

from farkas.solver.checker.checker import EARLY_RULES as RULES
from tests.checker.checking import DECLARATIONS, UNFINISHED, step_verdict, verdict
from tests.checker.steps import VALID_STEPS


@pytest.mark.parametrize("step", VALID_STEPS, ids=lambda step: step[0])
def test_a_valid_step_is_accepted_by_its_own_rule_and_without_premises(step):
    rule, literals, *arguments = step
    assert step_verdict(literals, rule, *arguments) is None
    assert step_verdict(literals, rule, *arguments, premises=[["p"]]) == f"{rule} takes no premises"
    assert step_verdict("", rule, *arguments) is not None
    assert step_verdict(f"{literals} s", rule, *arguments) is not None
    assert step_verdict(literals, rule, " ".join([*arguments, "7"])) is not None
    if rule != "la_generic":
        assert [other for other in sorted(RULES) if step_verdict(literals, other) is None] == [rule]


def test_every_rule_has_a_valid_step():
    assert {step[0] for step in VALID_STEPS} | {"or", "resolution"} == RULES


@pytest.mark.parametrize("rule", ["hole", "lia_generic", "trust", "assume"])
def test_other_rules_are_rejected(rule):
    assert step_verdict("p (not p)", rule) == f"{rule} is not a rule that can be checked"


@pytest.mark.parametrize(
    "step",
    [
        *[("and_pos", "(not (and p q)) q", index) for index in ("0", "2", "-1", "0.5", "i", "true", 10**30)],
        ("and_pos", "(not (or p q)) q"),
        ("or_neg", "(or p q) q"),
        ("and_neg", "(and p q r) (not p) (not q)"),
        ("or_pos", "(not (or p q r)) p q"),
        ("xor_pos2", "(not (xor p q r)) (not p) (not q)"),
        ("implies_pos", "(not (=> p q r)) (not p) q"),
        ("eq_congruent", "(= x y)"),
        ("eq_congruent", "(= 1 2)"),
        ("eq_congruent", "(not (= i j)) (not (= 0 0)) (= (div i 0) (mod j 0))"),
        ("eq_congruent", "(not (= i j)) (not (= 0 0)) (= (/ i 0) (div j 0))"),
        ("eq_congruent", "(not (= x y)) (not (= z z)) (= (+ x z) (+ y z z))"),
        ("eq_congruent", "p (not (= z z)) (= (+ x z) (+ y z))"),
        ("eq_transitive", "p (= x y)"),
        ("eq_transitive", "(not (= x y)) (not (= z i)) (= x i)"),
        ("ite_intro", "(= q (and q (ite p (= (ite p x y) y) (= (ite p x y) x))))"),
        ("ite_intro", "(= q (and q (ite r (= (ite p x y) x) (= (ite p x y) y))))"),
        ("ite_intro", "(= q (and q (ite p (= (ite p x y) x) (= (ite p x y) y)) r))"),
        ("distinct_elim", "(= (distinct i j k) false)"),
        ("distinct_elim", "(= (distinct p q) false)"),
        ("distinct_elim", "(= (distinct i j k) (and (not (= i j)) (not (= j k))))"),
        ("distinct_elim", "(= (distinct i j k) (and (not (= i j)) (not (= i k)) (not (= j k)) p))"),
        ("nary_elim", "(= (=> p q r) (=> (=> p q) r))"),
        ("nary_elim", "(= (xor p q r) (xor (xor p q s) r))"),
        ("div_intro", "(and (<= (* 0 (div i 0)) i) (< i (* 0 (+ (div i 0) 1))))"),
        ("div_intro", "(and (<= (* 3 (div i 3)) i) (< i (* 3 (+ (div i 3) (- 1)))))"),
        ("div_intro", "(and (<= (* (- 3) (div i (- 3))) i) (< i (* (- 3) (+ (div i (- 3)) 1))))"),
        ("mod_intro", "(= (mod i 0) (- i (* 0 (div i 0))))"),
    ],
    ids=lambda step: step[0],
)
def test_a_step_of_another_shape_is_rejected(step):
    rule, literals, *arguments = step
    assert step_verdict(literals, rule, *arguments) == f"the clause does not have the shape of {rule}"


@pytest.mark.parametrize(
    ("literals", "coefficients", "cause"),
    [
        ("(< x y) (< y x)", "1 1", "no contradiction"),
        ("(<= x y) (<= y x)", "1 2", "do not cancel"),
        ("(<= x y) (<= y x)", "0 0", "no contradiction"),
        ("(<= x y) (<= y x)", "1", "one coefficient for each"),
        ("(<= x y) (<= y x)", "1 x", "coefficient 2 is not a number"),
        ("(<= x y) (<= y x)", "true 1", "coefficient 1 is not a number"),
        ("(<= x y) (<= y x)", "(/ 1 0) (/ 1 0)", "coefficient 1 is not a number"),
        ("(<= x 1) (<= x 0)", "1 (- 1)", "do not cancel"),
        ("(< x 0) (> x 0) (< y y)", "1 1 0", "no contradiction"),
        ("(not (< x x))", "0", "no contradiction"),
        ("(not (= x y)) (<= x y)", "1 1", "do not cancel"),
        ("(not (= x 1)) (not (= x 1))", "1 (- 1)", "no contradiction"),
        ("(= x 1) (= x 2)", "1 (- 1)", "literal 1 is neither"),
        ("(not (= true false))", "1", "literal 1 is neither"),
        ("(< 0 1) p", "1 1", "literal 2 is neither"),
        # Only sums of Int terms are tightened, and only to the next multiple.
        ("(<= x 0) (>= x 1)", "1 1", "no contradiction"),
        ("(<= (+ i x) 0) (>= (+ i x) 1)", "1 1", "no contradiction"),
        ("(<= (ite p 0.5 i) 0) (>= (ite p 0.5 i) 1)", "1 1", "no contradiction"),
        ("(<= (/ i 0) 0) (>= (/ i 0) 1)", "1 1", "no contradiction"),
        ("(<= (/ i 2) 0) (>= (/ i 2) 1)", "1 1", "no contradiction"),
        ("(<= (+ (* 2 i) (* 3 j)) 0) (>= (+ (* 2 i) (* 3 j)) 2)", "1 1", "no contradiction"),
        ("(<= (/ x 0) 0)", "1", "do not cancel"),
        ("(<= (div i 2) (/ i 2))", "1", "do not cancel"),
        ("(<= (* x y) 0) (>= (* x y) 0)", "1 1", "nonlinear"),
        ("(<= (/ 1 x) 0) (>= (/ 1 x) 0)", "1 1", "nonlinear"),
        ("(forall ((x Int)) p)", "0", "quantifiers"),
        ("x", "0", "expected a term of sort Bool"),
    ],
)
def test_a_wrong_combination_is_rejected(literals, coefficients, cause):
    assert cause in step_verdict(literals, "la_generic", coefficients)


def test_shared_and_deep_terms_are_linearized_once():
    depth = 20_000
    doubled = "".join(f"(let ((a{n + 1} (- (+ a{n} a{n}) a{n}))) " for n in range(depth))
    literal = f"(let ((a0 x)) {doubled} (<= a{depth} x){')' * depth})"
    assert step_verdict(literal, "la_generic", "1") is None


def test_large_numbers_in_the_cache_survive_garbage_collection():
    large = 7**3000
    clause = "(cl (<= (* @n @n x) @n) (>= (* @n x) 1))"
    proof = f"(step first (cl (= (! {large} :named @n) @n)) :rule refl)"
    proof += "".join(f"(step t{n} {clause} :rule la_generic :args ({n} (* {n} @n)))" for n in range(1, 900))
    assert verdict(DECLARATIONS, proof).endswith(UNFINISHED)


def test_or_splits_exactly_its_premise():
    def split(premise, literals):
        proof = f"(assume a {premise}) (step t (cl {literals}) :rule or :premises (a))"
        return verdict(f"{DECLARATIONS}(assert {premise})", proof).endswith(UNFINISHED)

    assert split("(or p q r)", "p q r")
    assert not any(split("(or p q r)", literals) for literals in ("p q", "p q s", "p q r s", "q p r", ""))
    assert not split("(not (or p q))", "p q")
    assert not split("(and p q)", "p q")
    assert step_verdict("p q", "or", premises=[["(or p q)", "r"]]) is not None
    assert step_verdict("p q", "or") == "or needs premises"


@pytest.mark.parametrize(
    ("premises", "literals", "follows"),
    [
        ([["p"], ["(not p)"]], "", True),
        ([["p", "q"], ["(not p)", "r"]], "r q", True),
        ([["p", "p"], ["(not p)", "(not p)"]], "", True),
        ([["(not (not p))", "q"], ["(not p)"]], "q", True),
        ([["p", "q"], ["(not p)", "r"]], "q", False),
        ([["p", "q"], ["(not p)", "r"]], "q (not r)", False),
        ([["p", "q"], ["(not p)", "(not q)"]], "", False),
        ([["p", "(not p)"]], "", False),
        ([["(not (not p))"], ["p"]], "", False),
    ],
)
def test_resolution(premises, literals, follows):
    assert (step_verdict(literals, "resolution", premises=premises) is None) == follows


def test_premises_may_come_in_any_order_and_each_is_needed():
    chain = [["(< x 0)"], *([f"(not (< x {n}))", f"(< x {n + 1})"] for n in range(40))]
    Random(1).shuffle(chain)
    assert step_verdict("(< x 40)", "resolution", premises=chain) is None
    for dropped in range(len(chain)):
        assert step_verdict("(< x 40)", "resolution", premises=chain[:dropped] + chain[dropped + 1 :])
