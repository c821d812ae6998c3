import pytest

from smtlib_benchmarks.running.validation import validate

DECLARATIONS = """(declare-sort U 0) (define-sort Set (T) (Array T Bool))
    (declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
    (declare-datatypes () ((Colour red green) (Dot (dot (colour Colour)))))
    (declare-const u U) (declare-fun f (U Int) Int) (declare-const s (Set Dot)) (declare-const l (List U))"""
MODEL = """((define-fun u () U (as @U_0 U))
    (define-fun f ((x U) (n Int)) Int (ite (= x (as @U_0 U)) n 7))
    (define-fun s () (Array Dot Bool) (store ((as const (Array Dot Bool)) false) (dot red) true))
    (define-fun l () (List U) (cons (as @U_1 U) (as nil (List U)))))"""


def finding(formula, model=MODEL):
    return validate(f"{DECLARATIONS} (assert {formula}) (check-sat)", f"sat {model}")


@pytest.mark.parametrize(
    "truth",
    [
        "(and (= (f u 3) 3) (= (f (head l) 3) 7))",
        "(and (select s (dot red)) (not (select s (dot green))))",
        "(= (store s (dot green) true) ((as const (Set Dot)) true))",
        "(distinct (store ((as const (Set U)) false) u true) ((as const (Set U)) true))",
        "(select (store ((as const (Set (Set Dot))) false) s true) (store s (dot green) false))",
        "(and ((_ is cons) l) (is-nil (tail l)) (= (colour (dot red)) red))",
        "(match l ((nil false) ((cons l rest) (distinct l u))))",
        "(match green ((red false) (other (= other green))))",
    ],
)
def test_terms_have_their_standard_values(truth):
    assert finding(truth) == ("valid", "")
    assert finding(f"(not {truth})") == ("invalid", "check 1: assertion 1 is false")


@pytest.mark.parametrize(
    ("right", "wrong"), [("n 7", "n 0.5"), ("(dot red)", "red"), ("(cons (as @U_1 U)", "(cons 1")]
)
def test_an_ill_sorted_value_is_invalid(right, wrong):
    found, reason = finding("(< 0 (f (head l) 1))", MODEL.replace(right, wrong))
    assert found == "invalid" and "is not of sort" in reason


@pytest.mark.parametrize(
    ("formula", "model"),
    [
        ("(= u (head (tail l)))", MODEL),
        ("(forall ((x U)) (= x u))", MODEL),
        ("(= u (head l))", "()"),
        ("(= u u)", "((define-fun u () U u))"),
        ("(select s (dot red))", "((define-fun s () (Array Dot Bool) (_ as-array k!0)))"),
        (
            "(= (store ((as const (Set U)) false) u true) ((as const (Set U)) true))",
            "((declare-fun U!val!0 () U) (define-fun u () U U!val!0))",
        ),
    ],
)
def test_what_the_model_leaves_open_is_not_judged(formula, model):
    assert finding(formula, model)[0] == "unchecked"
