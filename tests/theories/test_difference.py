from itertools import combinations, pairwise

import pytest

from tests.frontend.running import replies
from tests.solving import declare, solve


def cycle(sort, length, relation, step, limit):
    names = [f"t{index}" for index in range(length + 1)]
    steps = "".join(f"(assert ({relation} (- {b} {a}) {step}))" for a, b in pairwise(names))
    return declare(sort, " ".join(names)) + steps + f"(assert (<= (- {names[-1]} t0) {limit}))"


@pytest.mark.parametrize(
    ("sort", "relation", "step", "limit", "verdict"),
    [
        ("Real", ">", "0", "0.001", "sat"),
        ("Real", ">", "(/ 1 3)", "100", "unsat"),
        ("Real", ">=", "(/ 1 3)", "100", "sat"),
        ("Int", ">", "0", "299", "unsat"),
        ("Int", ">=", 10**30, 300 * 10**30, "sat"),
        ("Int", ">=", 10**30, 300 * 10**30 - 1, "unsat"),
    ],
)
def test_long_cycles_are_exact(sort, relation, step, limit, verdict):
    answer, counters = solve(cycle(sort, 300, relation, step, limit))
    assert answer == verdict
    assert counters["edges"] > 0
    assert counters["pivots"] == 0


@pytest.mark.parametrize("atom", ["(< (+ t0 t1) 0)", "(> (- t1 t0) (/ 5 7))", "(= t1 (+ t0 n))"])
def test_the_graph_hands_over_when_an_atom_does_not_fit(atom):
    script = (
        cycle("Real", 3, ">", "0", "2") + f"(check-sat) (declare-const n Int) (assert {atom}) (check-sat)"
    )
    assert replies(script + "(assert (> t3 (+ t1 2))) (check-sat)") == ["sat", "sat", "unsat"]


@pytest.mark.parametrize(("propositions", "is_complete"), [(0, True), (200, False)])
def test_long_paths_propagate_unless_the_formula_is_mostly_boolean(propositions, is_complete):
    """Only the distance matrix sees that the chain refutes both ways of each choice."""
    script = cycle("Int", 12, ">", "0", "100")
    for early, late in combinations(range(0, 13, 4), 2):
        script += f"(assert (or (<= t{late} t{early}) (< (- t{late} t{early}) 3)))"
    script += "".join(f"(declare-const p{index} Bool)" for index in range(propositions))
    script += "".join(f"(assert (or p{a} p{b}))" for a, b in pairwise(range(propositions)))
    verdict, counters = solve(script, "--engine=cdcl", "--no-unconstrained")
    assert verdict == "unsat"
    assert (counters["decisions"] == 0) == is_complete


@pytest.mark.parametrize(("slack", "verdict"), [(0, "sat"), (-1, "unsat")])
@pytest.mark.parametrize("direction", [1, -1])
def test_a_long_chain_is_repaired_from_its_short_end(direction, slack, verdict):
    """Each link comes with a side entrance, so that neither of its ends is free to move alone."""
    length = 3000
    script = declare("Int", " ".join(f"t{index} u{index}" for index in range(length + 1)))
    for index in range(length)[::direction]:
        script += f"(assert (<= t{index} u{index}))(assert (< t{index} t{index + 1}))"
        script += f"(assert (<= u{index} t{index + 1}))"
    script += f"(assert (<= (- t{length} t0) {length + slack}))"
    flags = ("--engine=cdcl", "--no-bound-analysis", "--no-unconstrained", "--certify")
    answer, counters = solve(script, *flags)
    assert answer == verdict
    assert counters["edges"] > 2 * length
