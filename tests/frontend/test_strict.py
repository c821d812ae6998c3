"""--strict accepts the standard, and none of the extensions that are read without it."""

import pytest

from tests.frontend.embedded import interpret
from tests.frontend.running import replies

ALL = "(set-logic ALL)(declare-const p Bool)(declare-const i Int)(declare-const x Real)"
NOT_STANDARD = " is not standard SMT-LIB"
NO_INT, NO_REAL = "of sort Real, found one of sort Int", "of sort Int, found one of sort Real"


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("(check-sat)", "the standard wants set-logic before this command"),
        (f"{ALL}(reset)(declare-const p Bool)", "the standard wants set-logic before this command"),
        (f"{ALL}(set-option :produce-models true)", "wants produce-models set before set-logic"),
        (f"{ALL}(check-sat)(get-model)", "get-model needs (set-option :produce-models true)"),
        (f"{ALL}(check-sat p)", "an argument of check-sat" + NOT_STANDARD),
        (f"{ALL}(check-sat-using smt)", "check-sat-using" + NOT_STANDARD),
        (f"{ALL}(labels)", "labels" + NOT_STANDARD),
        (f"{ALL}(apply qe)", "apply" + NOT_STANDARD),
        (f"{ALL}(get-qe p)", "get-qe" + NOT_STANDARD),
        ("(set-logic QF_LIA)(assert (exists ((i Int)) true))", "a quantifier is not in the logic QF_LIA"),
        (
            "(set-logic LIA)(assert (exists ((i Int)) (> (* i i) 0)))",
            "nonlinear arithmetic is not in the logic LIA",
        ),
        (f"{ALL}(simplify p)", "simplify" + NOT_STANDARD),
        (f"{ALL}(model-add y () Int 1)", "model-add" + NOT_STANDARD),
        (f"{ALL}(model-del p)", "model-del" + NOT_STANDARD),
        (f"{ALL}(push)", "push without a numeral" + NOT_STANDARD),
        (f"{ALL}(declare-sort U)", "declare-sort without a numeral" + NOT_STANDARD),
        (f"{ALL}(declare-datatypes () ((T a b)))", "declare-datatypes without arities" + NOT_STANDARD),
        (f"{ALL}(declare-const l (List Int))", "the built-in List" + NOT_STANDARD),
        (f"{ALL}(declare-const a (Array Int Int Int))", "an array of several indices" + NOT_STANDARD),
        (f"{ALL}(assert (select ((as const (Array Int Bool)) p) i))", "a constant array" + NOT_STANDARD),
        (f"{ALL}(declare-datatype T ((t)))(assert (is-t t))", "unknown function is-t"),
        (f"{ALL}(declare-datatype T ((p)))", "a second declaration of p" + NOT_STANDARD),
        ("(set-logic QF_UFLIA)(declare-const a (Array Int Int))", "Array is not in the logic QF_UFLIA"),
        ("(set-logic QF_UF)(declare-datatype T ((t)))", "a datatype is not in the logic QF_UF"),
        ("(set-logic QF_DT)(declare-datatype T ((t (s Int))))", "Int is not in the logic QF_DT"),
        ("(set-logic QF_LIA)(declare-sort U 0)", "a declared sort is not in the logic QF_LIA"),
        (f"{ALL}(assert (> i -3))", "the number -3" + NOT_STANDARD),
        (f"{ALL}(assert (> i 007))", "the number 007" + NOT_STANDARD),
        (f"{ALL}(assert (> x 2.))", "the number 2." + NOT_STANDARD),
        (f"{ALL}(assert (and p))", "and with one argument" + NOT_STANDARD),
        (f"{ALL}(assert and)", "and takes at least 1 argument, not 0"),
        (f"{ALL}(assert (implies p p))", "implies" + NOT_STANDARD),
        (f"{ALL}(assert (= i (rem i 2)))", "rem" + NOT_STANDARD),
        (f"{ALL}(assert ((_ at-most 1) p p))", "at-most" + NOT_STANDARD),
        (f"{ALL}(assert (> (+ i p) 0))", "expected a term of sort Int or Real, found one of sort Bool"),
        (f"{ALL}(assert (> x 1))", NO_INT),
        (f"{ALL}(define-const c Real 1)", NO_INT),
        (f"{ALL}(assert (> (div x 2) 0))", NO_REAL),
        (f"{ALL}(assert (> (abs x) 0.0))", NO_REAL),
        (f"{ALL}(declare-const p Int)", "a second declaration of p" + NOT_STANDARD),
        (f"{ALL}(declare-const abs Int)", "a declaration of the operator abs" + NOT_STANDARD),
        (f"{ALL}(assert (let ((push p)) p))", "the reserved word push as a symbol" + NOT_STANDARD),
        (f"{ALL}(declare-const .a Int)", "starts with @ or ." + NOT_STANDARD),
        (f"{ALL}(declare-const |a\\b| Int)", "a backslash in a symbol" + NOT_STANDARD),
        ("(set-logic QF_LRA)(declare-const i Int)", "Int is not in the logic QF_LRA"),
        ("(set-logic QF_LIA)(assert (> 1.5 0))", "1.5 is not in the logic QF_LIA"),
        ("(set-logic QF_LIA)(assert (> (mod 3 2) 0))", "mod is not in the logic QF_LIA"),
        ("(set-logic QF_LIA)(declare-fun f (Int) Int)", "with arguments is not in the logic QF_LIA"),
    ],
)
def test_an_extension_is_rejected_only_when_asked(script, cause):
    assert interpret(script.encode(), {})[1] == 0
    printed, exit_code = interpret(script.encode(), {"strict": True})
    assert exit_code == 1 and f'{cause}")' in printed


@pytest.mark.parametrize(
    "script",
    [
        f"{ALL}(push 1)(assert (! (and p (> x (to_real (div i 2)) 0.5)) :named |push|))",
        f"""{ALL}(declare-sort U 0)(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))
            (define-fun f ((a (Array Int (List U)))) Bool ((_ is nil) (tail (select a i))))""",
        "(set-logic QF_LRA)(define-fun abs ((a Real)) Real a)(assert (> (abs 1) (/ 1 3)))",
        "(set-logic QF_LIRA)(declare-const x Real)(declare-const rem Int)(assert (< (- 1) rem x 10))",
    ],
)
def test_the_standard_is_accepted(script):
    checks = "(check-sat)(get-value (true))(check-sat-assuming ((< (- 1) (- 2))))"
    lines = replies(f"(set-option :produce-models true){script}{checks}", "--strict", "--certify")
    assert lines == ["sat", "((true true))", "unsat"]
