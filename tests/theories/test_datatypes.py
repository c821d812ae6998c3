"""Enumerations, records, and recursive, mutual and parametric datatypes."""

import pytest

from tests.forcing import assert_all, core_of
from tests.frontend.running import replies
from tests.solving import declare, solve
from tests.theories.test_functions import DEEP, cases

SYMBOLS = f"""(declare-datatype Colour ((red) (green) (blue)))(declare-datatype Unit ((unit)))
    (declare-datatype Flags ((flags (low Bool) (high Bool))))
    (declare-datatype Nat ((zero) (succ (pred Nat))))
    (declare-datatypes ((Tree 0) (Forest 0))
        (((node (children Forest))) ((none) (more (first Tree) (rest Forest)))))
    (declare-datatypes ((Chain 1)) ((par (T) ((nil) (cons (head T) (tail (Chain T)))))))
    {declare("Colour", "c d")}{declare("Unit", "u v")}{declare("Flags", "f g h i j")}{declare("Nat", "m n")}
    {declare("(Chain Int)", "xs ys")}{declare("(Chain Unit)", "us vs ws")}(declare-const tree Tree)"""
NIL = "(as nil (Chain Int))"


@cases(
    {
        "one colour is left": ("sat", "(distinct c red green)"),
        "no colour is left": ("unsat", "(distinct c d red green)"),
        "unit": ("unsat", "(distinct u v)"),
        "four records": ("sat", "(distinct f g h i)"),
        "five records": ("unsat", "(distinct f g h i j)"),
        "a record is its fields": ("unsat", "(= (low f) (low g))", "(= (high f) (high g))", "(distinct f g)"),
        "injectivity": ("unsat", "(= (succ m) (succ n))", "(distinct m n)"),
        "clash": ("unsat", "(= m (succ n))", "(or (= m zero) ((_ is zero) m))"),
        "some constructor": ("unsat", "(not ((_ is zero) m))", "(not ((_ is succ) m))"),
        "cycle": ("unsat", "(= m (succ n))", "(= n (succ (succ m)))"),
        "cycle of selectors": ("unsat", "(= (pred m) m)", "((_ is succ) m)"),
        "no cycle at a leaf": ("sat", "(= (pred m) m)"),
        "mutual cycle": ("unsat", "(= tree (node (more tree none)))"),
        "mutual": ("sat", "(distinct tree (node none) (node (more tree none)))"),
        "wrong selector is free": ("sat", f"(= (head {NIL}) 7)", "(= (pred zero) (succ zero))"),
        "wrong selector is a function": ("unsat", "(is-nil xs)", "(is-nil ys)", "(< (head xs) (head ys))"),
        "lists of units differ in length": ("sat", "(distinct us vs ws)", "(is-cons us)", "(is-cons vs)"),
        "two instances": (
            "unsat",
            f"(= xs (cons 1 {NIL}))",
            "(= us (cons u vs))",
            "(= (is-nil us) (is-cons xs))",
        ),
        "ite": ("unsat", "(= m (ite (= c red) (succ m) (succ (succ m))))"),
        "match": ("unsat", "(= xs (cons 3 ys))", "(< (match xs ((nil 0) ((cons x r) x))) 3)"),
        "match takes the first case": ("unsat", "(= c red)", "(match c ((red false) (other true)))"),
        "match binds the rest": ("sat", "(= blue (match c ((red green) (other other))))"),
        "a pattern hides a constant": (
            "sat",
            "(= m (succ zero))",
            "(match m ((zero false) ((succ m) (= m zero))))",
        ),
    }
)
def test_verdicts(verdict, formulas):
    assert solve(SYMBOLS + assert_all(*formulas))[0] == verdict


def test_z3s_older_syntax():
    script = """(declare-datatypes () ((Switch on off)))
        (declare-datatypes (T) ((Stack empty (put (top T) (below Stack)))))
        (declare-const s (Stack Switch))(assert (is-put s))(assert (not (is-on (top s))))(check-sat)
        (get-value ((top s)))(assert (= s (below s)))(check-sat)"""
    assert replies(script) == ["sat", "(((top s) off))", "unsat"]


@pytest.mark.parametrize(("innermost", "verdict"), [("m", "unsat"), ("n", "sat")])
def test_deep_constructors(innermost, verdict):
    assert solve(f"{SYMBOLS}(assert (= m {'(succ ' * DEEP}{innermost}{')' * DEEP}))")[0] == verdict


def test_a_deep_value_is_printed():
    value = f"{'(succ ' * DEEP}zero{')' * DEEP}"
    assert replies(f"{SYMBOLS}(assert (= m {value}))(check-sat)(get-value (m))") == ["sat", f"((m {value}))"]


def test_values_are_constructor_terms():
    script = f"""{SYMBOLS}(assert (distinct c red green))(assert (and (low f) (not (high f))))
        (assert (= xs (cons (- 1) {NIL})))(check-sat)(get-value (c))(get-value (f))(get-value (xs))"""
    assert replies(script) == ["sat", "((c blue))", "((f (flags true false)))", f"((xs (cons (- 1) {NIL})))"]


def test_a_popped_datatype_may_come_back_with_other_constructors():
    scope = (
        "(push 1)(declare-datatype E ({}))"
        + declare("E", "x y z")
        + "(assert (distinct x y z))(check-sat)(pop 1)"
    )
    script = "".join(map(scope.format, ["(a) (b)", "(a) (b) (c)", "(a (s Bool))", "(a) (b (s E))"]))
    assert replies(script) == ["unsat", "sat", "unsat", "sat"]


def test_a_core_has_each_link_of_a_cycle():
    formulas = ["(= xs (cons 1 ys))", "(= c red)", "(is-cons ys)", "(= m (succ n))", "(= (tail ys) xs)"]
    assert core_of(SYMBOLS, formulas) == [0, 2, 4]
