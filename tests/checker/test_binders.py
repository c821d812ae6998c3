"""Quantifiers, choice terms and subproofs: nothing is captured, and nothing leaves its scope."""

from random import Random

import pytest

from tests.checker.checking import HEADER, SIGNATURE, UNFINISHED, verdict
from tests.checker.inferences import SOME, Inference, skolemization

FOREIGN = "this is not among the assertions and assumptions of the check"
OUTSIDE = "a variable is used outside its binder"
ONLY_REFL = "under an assignment, a step must carry it out by refl"
MIXED = "an anchor that fixes variables can only assign each to itself"
FIXING = "(anchor :step t :args ((c Int)))"
ANCHOR = f"(anchor :step t :args ((:= (c Int) {SOME})))"


def cause(proof, script=""):
    reason = verdict(SIGNATURE + script, HEADER + proof)
    return None if reason is None or reason.endswith(UNFINISHED) else reason.split(": ", 1)[1]


def random_formula(random, scope, depth):
    """Its text, and the same with de Bruijn indices."""
    if depth == 0:
        names = random.choices("ijk", k=2)
        indices = [scope[::-1].index(name) if name in scope else name for name in names]
        return f"(R {' '.join(names)})", indices
    name, word = random.choice("ijk"), random.choice(["forall", "forall", "forall", "exists"])
    body, indices = random_formula(random, [*scope, name], depth - 1)
    return f"({word} (({name} Int)) {body})", [word, indices]


def test_an_assumption_matches_exactly_the_assertions_with_the_same_indices():
    random, matches = Random(1), 0
    for _ in range(1500):
        depth = random.randint(1, 3)
        (asserted, first), (assumed, second) = (random_formula(random, [], depth) for _ in range(2))
        assert cause(f"(assume a {assumed})", f"(assert {asserted})") == (
            None if first == second else FOREIGN
        )
        matches += first == second
    assert matches > 40


@pytest.mark.parametrize(
    ("asserted", "assumed", "matches"),
    [
        (
            "(forall ((c Int)) (! (P c) :pattern ((P c))))",
            "(forall ((d Int)) (! (P d) :pattern ((R d d))))",
            True,
        ),
        ("(forall ((c Int) (d Int)) (R c d))", "(forall ((d Int) (c Int)) (R c d))", False),
        ("(forall ((c Int) (d Int)) (R c d))", "(forall ((c Int)) (forall ((d Int)) (R c d)))", False),
        ("(forall ((c Int)) (< c 0))", "(forall ((c Real)) (< c 0))", False),
        ("(forall ((c Int)) (some c))", "(forall ((d Int)) (exists ((c Int)) (R d c)))", True),
        ("(forall ((d Int)) (some d))", "(forall ((d Int)) (exists ((d Int)) (R d d)))", False),
        ("(twice i)", "(exists ((c Int)) (and (R i c) (exists ((d Int)) (R c d))))", True),
        ("(twice i)", "(exists ((c Int)) (and (R i c) (exists ((c Int)) (R c c))))", False),
    ],
)
def test_an_assumption_with_quantifiers(asserted, assumed, matches):
    script = f"""(define-fun some ((c Int)) Bool (exists ((d Int)) (R c d)))
        (define-fun twice ((c Int)) Bool (exists ((d Int)) (and (R c d) (some d))))(assert {asserted})"""
    assert cause(f"(assume a {assumed})", script) == (None if matches else FOREIGN)


@pytest.mark.parametrize(
    "inference",
    [
        Inference(
            "forall_inst",
            "(or (not (forall ((c Int)) (exists ((i Int)) (< c i)))) (exists ((i Int)) (< i i)))",
            "i",
        ),
        Inference(
            "forall_inst",
            "(or (not (forall ((c Int)) (forall ((c Int)) (P c)))) (forall ((c Int)) (P i)))",
            "i",
        ),
        Inference("forall_inst", "(or (not (forall ((c Int)) (is_int c))) (is_int 0.5))", "0.5"),
        Inference("forall_inst", "(or (not (exists ((c Int)) (P c))) (P i))", "i"),
        Inference(
            "connective_def", "(= (forall ((c Int)) (< 0 c 1)) (not (exists ((c Real)) (not (< 0 c 1)))))"
        ),
        skolemization("sko_ex", "(exists ((c Int)) (R c i))", "(R c i)", "(R j i)", c="j"),
        skolemization("sko_forall", "(forall ((c Int)) (R c i))", "(R c i)", f"(R {SOME} i)", c=SOME),
        skolemization("sko_ex", "(forall ((c Int)) (R c i))", "(R c i)", f"(R {SOME} i)", c=SOME),
        skolemization("sko_ex", "(exists ((c Int)) (R c j))", "(R c j)", f"(R {SOME} j)", c=SOME),
        skolemization("sko_ex", "(exists ((d Int)) (R c i))", "(R c i)", f"(R {SOME} i)", c=SOME),
        skolemization(
            "sko_ex", "(exists ((c Int) (d Int)) (R c d))", "(R c d)", f"(R {SOME} i)", c=SOME, d="i"
        ),
        skolemization("sko_ex", "(exists ((c Int)) p)", "c", "j", c="j"),
        Inference("arrays_ext", "(not (= (select a i) (select b i)))", premises="((not (= a b)))"),
    ],
    ids=lambda inference: inference.rule,
)
def test_a_misuse_of_a_rule(inference):
    assert inference.fault(is_strict=False).startswith("step t,")


@pytest.mark.parametrize(
    ("proof", "expected"),
    [
        (
            "(anchor :step t)(assume h false)(step t (cl (not false) false) :rule subproof :discharge (h))",
            None,
        ),
        (
            """(anchor :step t)(assume h p)(anchor :step in)(assume g (not p))
            (step e (cl) :rule resolution :premises (h g))
            (step in (cl (not (not p)) false) :rule subproof :discharge (g))(step e (cl true) :rule true)
            (step t (cl (not p) true) :rule subproof :discharge (h))""",
            None,
        ),
        (
            "(anchor :step t)(assume h p)(assume g (not p))(step e (cl) :rule resolution :premises (h g))",
            "the proof ends here, inside the subproof t",
        ),
        (
            "(anchor :step t)(assume h p)(step t (cl p) :rule subproof :discharge ())",
            "the clause does not follow from the subproof by subproof",
        ),
        (
            """(anchor :step t)(assume h p)(assume g q)
            (step t (cl (not p) (not p) q) :rule subproof :discharge (h h))""",
            "the clause does not follow from the subproof by subproof",
        ),
        (
            """(anchor :step t)(assume h p)(step t (cl (not p) p) :rule subproof :discharge (h))
            (step e (cl p) :rule resolution :premises (h t))""",
            "the premise h is no earlier step",
        ),
        (
            "(anchor :step t)(assume h (or p q))(step t (cl p q) :rule or :premises (h))",
            "or cannot end a subproof",
        ),
        (
            "(anchor :step t)(assume t p)(step e (cl true) :rule true)",
            "the proof ends here, inside the subproof t",
        ),
        (
            "(step e (cl true) :rule true)(anchor :step t)(step t (cl true) :rule subproof)",
            "the subproof is empty",
        ),
        ("(step t (cl false) :rule subproof)", "subproof is only for the step that an anchor names"),
        (
            "(step e (cl true) :rule true)(step t (cl true) :rule true :discharge (e))",
            "true discharges nothing",
        ),
        (
            "(anchor :step t)(step e (cl true) :rule true)(assume h p)",
            "a subproof can assume only at its start, and only if it has no variables",
        ),
        (
            f"{ANCHOR}(assume h (P c))",
            "a subproof can assume only at its start, and only if it has no variables",
        ),
        (f"{ANCHOR}(step e (cl (= c c)) :rule refl)", ONLY_REFL),
        (f"{ANCHOR}(step e (cl (= c c)) :rule poly_simp)", ONLY_REFL),
        (f"{ANCHOR}(anchor :step in)", "a subproof with variables can hold no other"),
        (f"{FIXING}(anchor :step in)", "a subproof with variables can hold no other"),
        (
            f"{FIXING}(assume h (P c))",
            "a subproof can assume only at its start, and only if it has no variables",
        ),
        ("(anchor :step t :args ((c Int) (:= (d Int) c)))", MIXED),
        ("(anchor :step t :args ((c Int) (:= (c Real) c)))", MIXED),
        ("(anchor :step t :args ((:= (c Int) i) (d Int)))", MIXED),
        (
            f"""{FIXING}(step e (cl (= (P c) (P c))) :rule refl)
            (step t (cl (= (forall ((c Int)) (P c)) (exists ((c Int)) (P c)))) :rule bind)""",
            "the clause does not follow from the subproof by bind",
        ),
        (
            f"""{ANCHOR}(step e (cl (= (P c) (P {SOME}))) :rule refl)
            (step t (cl (= (forall ((c Int)) (P c)) (forall ((c Int)) (P {SOME})))) :rule bind)""",
            "the clause does not follow from the subproof by bind",
        ),
        (
            f"{ANCHOR}(step e (cl (= c {SOME})) :rule refl)(step t (cl (= c {SOME})) :rule subproof)",
            "the clause does not follow from the subproof by subproof",
        ),
        ("(anchor :step t :args ((:= (c Int) x)))", "a value does not have the sort of its variable"),
        ("(anchor :step t :args ((:= (c Int) i) (:= (c Int) j)))", "c is bound twice"),
        ("(step t (cl (= (forall ((c Int)) (! (P c) :named open)) open)) :rule refl)", OUTSIDE),
        (
            "(step t (cl (= (choice ((c Int)) c) i)) :rule refl)",
            "expected a term of sort Bool, found one of sort Int",
        ),
    ],
)
def test_a_subproof(proof, expected):
    assert cause(proof) == expected
