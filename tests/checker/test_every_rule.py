"""Random changes to a step of each rule. Z3 decides which of them make it unsound."""

from dataclasses import astuple, replace
from random import Random

import pytest

from farkas.solver.checker.checker import RULES, WITH_ARGUMENTS, WITH_PREMISES
from tests.checker.checking import SIGNATURE
from tests.checker.inferences import INFERENCES, Inference
from tests.checker.oracle import has_counterexample, mutated, relatives, without_choices
from tests.differential.syntax import items

ENTAILING = RULES - {"symmetry"}  # which has test_symmetry.py
MUTANTS = 400  # for a rule
CONFIRMED = 3  # of the rejected changes to a part, so many must be known to be unsound


def mutants(random, inference):
    """A term that changes everywhere may do so in several parts at once."""
    text = " ".join(f"({part})" for part in astuple(inference)[1:])
    while True:
        parts = items(f"({mutated(random, text, relatives)})")
        if len(parts) == 4 and all(part.startswith("(") for part in parts):
            mutant = Inference(inference.rule, *(part[1:-1] for part in parts))
            if all(clause.startswith("(") for clause in items(parts[2])):
                yield mutant


def is_unsound(inference):
    """None if Z3 cannot tell."""
    try:
        text, choices = without_choices(f"(({inference.literals}) {inference.premises})")
    except ValueError:
        return None
    literals, *premises = map(items, items(text))
    return has_counterexample(SIGNATURE + choices, literals, premises)


def test_every_rule_has_an_inference():
    assert {inference.rule for inference in INFERENCES} == ENTAILING
    assert {inference.rule for inference in INFERENCES if inference.premises} == WITH_PREMISES & ENTAILING


@pytest.mark.parametrize("inference", INFERENCES, ids=lambda inference: inference.rule)
def test_an_inference_is_accepted_by_its_own_rule(inference):
    assert inference.fault() is None and inference.fault(is_strict=False) is None
    assert not is_unsound(inference)
    assert replace(inference, literals="").fault() is not None


@pytest.mark.parametrize("rule", sorted(ENTAILING))
def test_a_change_of_conclusion_or_premise_that_is_unsound_is_rejected(rule):
    random = Random(rule)
    originals = [inference for inference in INFERENCES if inference.rule == rule]
    unsound = {"literals": 0, "premises": 0} if rule in WITH_PREMISES else {"literals": 0}
    for original in originals:
        changes = mutants(random, original)
        for mutant in dict.fromkeys(next(changes) for _ in range(MUTANTS // len(originals))):
            if mutant.fault() is None or mutant.fault(is_strict=False) is None:
                assert not is_unsound(mutant), mutant
                continue
            for part, count in unsound.items():
                if count < CONFIRMED and getattr(mutant, part) != getattr(original, part):
                    unsound[part] += bool(is_unsound(mutant))
    assert min(unsound.values()) == CONFIRMED


@pytest.mark.parametrize("rule", sorted(WITH_ARGUMENTS))
def test_a_change_of_argument_is_rejected(rule):
    """A coefficient, an index or a value. In a sum with unknowns, they cancel for only one coefficient."""
    tried = 0
    for inference in INFERENCES:
        arguments = items(f"({inference.arguments})")
        for position, old in enumerate(arguments if inference.rule == rule else ()):
            for new in {"", "0", "3", "7.5", f"{old} {old}"} - {old}:
                changed = " ".join([*arguments[:position], new, *arguments[position + 1 :]])
                assert replace(inference, arguments=changed).fault() is not None, (inference, changed)
                tried += 1
    assert tried >= 4
