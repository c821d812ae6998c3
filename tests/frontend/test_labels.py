"""Z3's `(labels)`."""

import pytest

from tests.frontend.running import causes, replies

DECLARATIONS = """(declare-const p Bool)(declare-const q Bool)(declare-const x Int)
    (declare-fun f (Int) Int)(declare-fun g (Bool) Int)"""


@pytest.mark.parametrize(
    ("formula", "names"),
    [
        ("p", ""),
        ("(and (! p :lblpos +1) (not (! q :lblneg |@ 2|)))", " +1 |@ 2|"),
        ("(and (! p :lblneg a) (not (! q :lblpos b)))", ""),
        ("(and (= x 3) (or (! (< x 0) :lblpos a) (! (> x 0) :lblpos b) (! (> x 1) :lblpos c)))", " b"),
        ("(and (= x 3) (not (and (! (> x 0) :lblneg a) (! (> x 5) :lblneg b) (! (> x 6) :lblneg c))))", " b"),
        ("(not (=> (! p :lblpos a) (! q :lblneg b)))", " a b"),
        ("(and (= x 3) (ite (! (< x 0) :lblneg a) (! (> x 1) :lblpos b) (! (> x 2) :lblpos c)))", " a c"),
        ("(and (= x 3) (= 1 (g (! (> x 0) :lblpos a))))", " a"),
        ("(and (= x 3) (xor (! (> x 0) :lblpos a) (! (> x 4) :lblneg b)))", " a b"),
    ],
)
def test_labels_lie_on_a_justification(formula, names):
    assert replies(f"{DECLARATIONS}(assert {formula})(check-sat)(labels)") == ["sat", f"(labels{names})"]


@pytest.mark.parametrize("failing", range(3))
def test_among_quantified_formulas_one_that_can_fail_is_blamed(failing):
    bounds = [9 if position == failing else -position for position in range(3)]
    goals = [f"(! (forall ((j Int)) (> (f j) {bound})) :lblneg g{at})" for at, bound in enumerate(bounds)]
    script = f"""{DECLARATIONS}(assert (forall ((i Int)) (> (f i) 0)))
        (assert (not (and {" ".join(goals)})))(check-sat)(labels)"""
    assert replies(script)[1] == f"(labels g{failing})"


def test_labels_go_with_their_scope():
    script = f"{DECLARATIONS}(push)(assert (! p :lblpos a))(pop)(assert p)(check-sat)(labels)"
    assert replies(script) == ["sat", "(labels)"]


@pytest.mark.parametrize("script", ["", "(assert false)(check-sat)", "(check-sat)(assert true)"])
def test_labels_need_a_check_that_did_not_refute(script):
    assert causes(f"{script}(labels)")[-1].startswith("labels needs the answer sat or unknown")
