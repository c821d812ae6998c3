"""Random steps: what the checker accepts has no counterexample, by Z3 or by enumeration."""

import operator
from fractions import Fraction
from itertools import product
from random import Random

from tests.checker.checking import DECLARATIONS, step_verdict
from tests.checker.oracle import has_counterexample, mutated, relatives
from tests.checker.steps import VALID_STEPS
from tests.differential.syntax import constant, items, weighted_sum

RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def test_a_changed_step_is_accepted_only_if_it_is_still_valid():
    random = Random(1)
    accepted, rejected = set(), 0
    for rule, literals, *arguments in VALID_STEPS:
        for _ in range(150):
            changed = mutated(random, literals, relatives)
            if step_verdict(changed, rule, *arguments) is None:
                accepted.add(changed)
            else:
                rejected += 1
    opinions = {clause: has_counterexample(DECLARATIONS, items(f"({clause})")) for clause in sorted(accepted)}
    assert [clause for clause, is_wrong in opinions.items() if is_wrong] == []
    assert list(opinions.values()).count(False) > 400
    assert rejected > 5000


def test_two_bounds_on_one_sum_are_refuted_exactly_when_no_value_lies_between():
    """Over one sum, tightening is complete, so here the checker must agree in both directions."""
    random = Random(2)
    verdicts = []
    for _ in range(600):
        leaves = random.sample(["i", "(to_real j)", "(to_int y)", "x"], random.randint(1, 2))
        sixths = [random.choice([-36, -9, -4, 2, 3, 6, 8, 18]) for _ in leaves]
        values = range(-40, 41)  # in sixths, as are the weights and the bounds
        if "x" not in leaves:
            points = product(range(-20, 21), repeat=len(leaves))
            values = {sum(map(operator.mul, sixths, point)) for point in points}
        middle, literals, coefficients = random.randint(-6, 6), [], []
        is_negated = random.random() < 0.5
        for relations in (("<", "<="), (">", ">=")):
            relation, bound = random.choice(relations), 2 * (middle + random.randint(-2, 2))
            values = [value for value in values if RELATIONS[relation](value, bound) == is_negated]
            scale = Fraction(random.randint(1, 6), random.randint(1, 12))
            total = weighted_sum([scale * weight for weight in sixths], leaves, "Real")
            atom = f"({relation} {total} {constant(scale * bound, 'Real')})"
            literals.append(f"(not {atom})" if is_negated else atom)
            coefficients.append(constant(random.choice([1, -1]) / scale, "Real"))
        is_accepted = step_verdict(" ".join(literals), "la_generic", " ".join(coefficients)) is None
        assert is_accepted == (not values), literals
        verdicts.append(is_accepted)
    assert 150 < sum(verdicts) < 450


def test_resolution_accepts_only_what_the_truth_table_does():
    random = Random(3)

    def clause(fewest):
        return [(random.choice("pqrs"), random.randrange(3)) for _ in range(random.randint(fewest, 3))]

    def spelled(literals):
        return ["(not " * negations + name + ")" * negations for name, negations in literals]

    def holds(literals, values):
        return any(values["pqrs".index(name)] != negations % 2 for name, negations in literals)

    accepted = 0
    for _ in range(1500):
        conclusion, premises = clause(0), [clause(1) for _ in range(random.randint(1, 5))]
        if (
            step_verdict(" ".join(spelled(conclusion)), "resolution", None, list(map(spelled, premises)))
            is None
        ):
            accepted += 1
            for values in product((0, 1), repeat=4):
                assert holds(conclusion, values) or not all(holds(premise, values) for premise in premises)
    assert 300 < accepted < 1200
