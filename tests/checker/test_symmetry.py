"""The rule `symmetry` may lose models, but never all of them. Z3 decides whether a step would."""

from random import Random

import pytest
import z3

from tests.checker.checking import HEADER, UNFINISHED, verdict

DECLARATIONS = "(declare-sort U 0) (declare-fun f (U) U) (declare-fun P (U) Bool)" + "".join(
    f"(declare-const {name} U)" for name in "abcxy"
)
DISTINCT = "(distinct a b c)"


def equations(term, constants):
    return " ".join(f"(= {term} {constant})" for constant in constants)


def domain(term, constants="abc"):
    return f"(or {equations(term, constants)})"


def is_accepted(assertions, steps):
    """Each step is a premise, which is asserted too, and literals."""
    script = DECLARATIONS + "".join(f"(assert {each})" for each in [*assertions, *dict(steps)])
    proof = "".join(f"(assume a{at} {premise})" for at, (premise, _) in enumerate(steps))
    for at, (_, literals) in enumerate(steps):
        proof += f"(step t{at} (cl {literals}) :rule symmetry :premises (a{at}))"
    return verdict(script, HEADER + proof, is_strict=True).endswith(UNFINISHED)


def has_model(formulas):
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(DECLARATIONS + "".join(f"(assert {formula})" for formula in formulas))
    return solver.check() == z3.sat


def loses_all_models(assertions, steps):
    before = [*assertions, *dict(steps)]
    return has_model(before) and not has_model(before + [f"(or {literals})" for _, literals in steps])


FIRST = (domain("x"), "(= x a)")


@pytest.mark.parametrize(
    ("assertions", "steps"),
    [
        ([DISTINCT], [FIRST, (domain("y"), "(= y a) (= y b)")]),
        (["(and (not (= b a)) (and (not (= a c)) (not (not (not (= b c))))))"], [FIRST]),
        (["(=> (P a) (P b) (not (P c)))"], [FIRST]),
        (["(P a)"], [(domain("x"), "(= x a) (= x b)")]),
    ],
)
def test_interchangeable_constants_may_be_ordered(assertions, steps):
    assert is_accepted(assertions, steps) and not loses_all_models(assertions, steps)


@pytest.mark.parametrize(
    ("assertions", "steps"),
    [
        (["(not (= x a))"], [FIRST]),
        (["(= x c)", DISTINCT], [FIRST]),
        (["(=> (= x a) (= x b))", DISTINCT], [FIRST]),
        (["(ite (= x a) false (or (= x b) (= x c)))"], [FIRST]),
        ([DISTINCT, "(not (= x y))"], [FIRST, (domain("y"), "(= y a)")]),
        (
            [DISTINCT, *[f"(and {domain(f'(f {c})')} (not (= (f {c}) {c})))" for c in "abc"]],
            [(domain("(f a)"), "(= (f a) a)")],
        ),
        (["(not (= x y))"], [(domain("x"), "(= x y)")]),
        (["(not (= x a))", "(not (= x b))"], [("(or (= x a) (= y b))", "(= x a)")]),
        (["(not (= x (f a)))"], [("(or (= x (f a)) (= x (f b)))", "(= x (f a))")]),
        ([], [(domain("x"), "")]),
    ],
)
def test_a_step_that_would_lose_all_models_is_rejected(assertions, steps):
    assert loses_all_models(assertions, [(premise, literals or "false") for premise, literals in steps])
    assert not is_accepted(assertions, steps)


def test_it_holds_under_no_assumption():
    proof = f"""(assume a {domain("x")})(anchor :step t)(assume h (not (= x a)))
        (step in (cl (= x a)) :rule symmetry :premises (a))"""
    reason = verdict(f"{DECLARATIONS}(assert {domain('x')})", HEADER + proof, is_strict=True)
    assert "shape of symmetry" in reason


def test_random_steps_that_are_accepted_keep_a_model():
    random, tally = Random(1), {True: 0, False: 0}
    terms = ["x", "y", "(f x)", "(f a)"]
    for _ in range(500):
        pattern = random.choice(["(not (= {t} {u}))", "(=> (P {c}) (= {t} {c}))", "(not (= {t} {c}))"])
        t, u = random.sample(terms, 2)
        assertions = [DISTINCT] + [
            pattern.format(t=t, u=u, c=c) for c in random.sample("abc", random.randint(1, 3))
        ]
        steps = []
        for term in random.sample(terms, random.randint(1, 2)):
            constants = random.sample("abc", 3)
            steps.append((domain(term, constants), equations(term, constants[: random.randint(1, 2)])))
        if is_accepted(assertions, steps):
            assert not loses_all_models(assertions, steps), (assertions, steps)
            tally[True] += 1
        elif tally[False] < 10:
            tally[False] += loses_all_models(assertions, steps)
    assert min(tally.values()) >= 10
