"""The testers must notice wrong models of functions, arrays and datatypes, and survive Z3's mistakes."""

from collections import Counter
from types import SimpleNamespace

import pytest

from tests.differential import Failure
from tests.differential.campaign import generate
from tests.differential.dialogue import VERDICT_NEEDED, Z3_IS_WRONG, Dialogue
from tests.differential.generators.theories import MIXES
from tests.differential.reference import Reference

SETTING = [
    "(declare-sort U 0)",
    "(declare-datatype Option ((none) (some (value U))))",
    "(declare-fun f (U) Option)",
    "(declare-const u U)",
    "(declare-const a (Array Bool U))",
    "(assert (distinct (f u) (f (select a true))))",
    "(assert (= (value none) u))",
    "(assert (distinct a ((as const (Array Bool U)) u)))",
]
MODEL = """((define-fun u () U (as @U_0 U))
    (define-fun a () (Array Bool U) ((as const (Array Bool U)) (as @U_1 U)))
    (define-fun f ((x U)) Option (ite (= x (as @U_0 U)) none (some x))))"""


def dialogue_with(replies):
    tally = Counter()
    farkas = SimpleNamespace(ask=lambda command: replies.get(command, ""))
    dialogue = Dialogue(farkas, Reference(limit_ms=60_000), tally)
    for command in SETTING:
        dialogue.play(command)
    return dialogue, tally


def play(model, value="none"):
    replies = {"(check-sat)": "sat", "(get-model)": model, "(get-value ((f u)))": f"(((f u) {value}))"}
    dialogue, tally = dialogue_with(replies)
    for command in replies:
        dialogue.play(command)
    return tally


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("@U_1", "@U_0"),
        ("(some x)", "none"),
        ("(= x (as @U_0 U))", "(= x u)"),
        ("(as @U_1 U)", "(value none)"),
    ],
)
def test_models_are_read_back(right, wrong):
    assert play(MODEL)["get-model"] == 1
    with pytest.raises(Failure, match="bad reply to get-model"):
        play(MODEL.replace(right, wrong))


def test_values_must_agree_with_the_functions_of_the_model():
    with pytest.raises(Failure, match="bad reply to get-value"):
        play(MODEL, "(some (as @U_0 U))")


def test_only_a_good_model_overrules_z3():
    dialogue, tally = dialogue_with({"(get-model)": MODEL})
    dialogue.judge("sat", "unsat", [])
    assert tally[Z3_IS_WRONG] == 1
    with pytest.raises(Failure, match="wrong answer"):
        dialogue.judge("unsat", "sat", [])
    with pytest.raises(Failure, match="bad reply to get-model"):
        dialogue.judge("sat", "unsat", ["(distinct (f u) none)"])


@pytest.mark.parametrize("kind", [*MIXES, "theory-dialogues"])
def test_z3_reads_the_generated_scripts(kind):
    verdicts = set()
    for number in range(20):
        reference = Reference(limit_ms=60_000)
        for command in generate(kind, 1, number):
            if command.startswith("(check-sat"):
                verdicts.add(reference.verdict())
            elif not command[1:].startswith(tuple(VERDICT_NEEDED)):
                reference.execute(command)
    assert verdicts == {"sat", "unsat"}
