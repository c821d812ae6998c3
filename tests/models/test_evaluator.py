"""The evaluator, on quantifiers and nonlinear terms."""

from fractions import Fraction

import pytest

from farkas.solver.models.errors import NoValue
from farkas.solver.solver import Solver
from tests.frontend.embedded import interpret
from tests.parser.reading import KINDS, PRELUDE

ALL = "(forall ((a Int)) (> (* a a) i))"


def evaluator_and_term(text):
    """In a model with p, i = 3 and j = 0. The term must be a new one."""
    made = []

    def new_solver(terms, *rest):
        made.append((terms, Solver(terms, *rest)))
        return made[-1][1]

    script = f"{PRELUDE}(assert (and p (= i 3) (= j 0)))(check-sat)(display {text})"
    assert interpret(script.encode(), {}, new_solver)[0].startswith("sat\n(")
    [(terms, solver)] = made
    return solver.model(), len(terms) - 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(* i i (- i))", -27),
        ("(/ 2 (* i i))", Fraction(2, 9)),
        ("(div (- 7) i)", -3),
        ("(mod (- 7) (- i))", 2),
        ("(div i j)", 0),
        (f"(or {ALL} p)", True),
        (f"(and {ALL} (not p))", False),
        (f"(=> {ALL} (not p) {ALL})", True),
        (f"(ite p i (ite {ALL} 1 2))", 3),
    ],
)
def test_a_value_that_needs_no_oracle(text, expected):
    evaluator, term = evaluator_and_term(text)
    assert evaluator.value(term) == expected


@pytest.mark.parametrize("text", [ALL, f"(and p {ALL})", f"(=> p {ALL})", f"(= 1 (ite {ALL} 1 2))"])
@pytest.mark.parametrize("truth", [False, True])
def test_the_oracle_decides_a_quantifier(text, truth):
    evaluator, term = evaluator_and_term(text)
    with pytest.raises(NoValue):
        evaluator.value(term)
    evaluator.oracle = lambda *_: None
    with pytest.raises(NoValue):
        evaluator.value(term)
    evaluator.oracle = lambda *_: truth
    assert evaluator.value(term) is truth


def test_the_oracle_hears_only_of_the_outermost_quantifier():
    evaluator, term = evaluator_and_term("(exists ((a Int)) (forall ((b Int)) (< a b)))")
    asked = []
    evaluator.oracle = lambda quantifier, _: asked.append(quantifier) or False
    assert evaluator.value(term) is False
    assert asked == [term]


def test_a_power_too_large_to_hold_has_no_value():
    evaluator, term = evaluator_and_term("(^ i 1099511627776)")
    with pytest.raises(NoValue):
        evaluator.value(term)


@pytest.mark.parametrize(
    ("text", "operators"),
    [
        ("(< (div 1 i) (mod 1 j))", ["mod"]),
        ("(< (/ 1 (- i 3)) (mod j i))", ["/"]),
        ("(forall ((a Int)) (< (div 1 a) (mod a i)))", ["div"]),
    ],
)
def test_only_a_divisor_that_may_be_zero_counts(text, operators):
    evaluator, term = evaluator_and_term(text)
    assert [KINDS[kind] for kind in evaluator.divisions_by_zero([term])] == operators
