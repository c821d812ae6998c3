"""Vivification, subsumption and elimination: on clauses alone, then under theories, scopes and proofs."""

import itertools
import random

import pytest

from tests.forcing import agree_with_z3, assert_all, stops_at_limits
from tests.frontend.running import replies
from tests.probes.sat import Sat
from tests.sat.test_engine import add_pigeons, brute_force, random_clause
from tests.solving import declare, solve

FIRST = "--inprocessing-first"


def engine(variables, *clauses, off=""):
    """Its clauses are in the numbers of DIMACS."""
    sat = Sat(**{"inprocessing-first": True, off: False})
    for _ in range(variables):
        sat.new_literal()
    for clause in clauses:
        sat.add(literals(*clause))
    return sat


def literals(*numbers):
    return [2 * abs(number) + (number < 0) for number in numbers]


def test_vivification_drops_a_literal_that_implies_another():
    sat = engine(4, (1, 2, 3, 4), (1, -2), off="eliminate-booleans")
    assert sat.solve()
    assert sat.clauses() == [literals(1, -2), literals(1, 3, 4)]


def test_subsumption_removes_and_shortens():
    sat = engine(5, (1, 2), (1, 2, 3), (-1, 2, 4, 5), off="vivify")
    assert sat.solve(literals(1, 2, 3, 4, 5))
    assert sat.clauses() == [literals(1, 2), literals(2, 4, 5)]


def test_an_equivalent_literal_goes_however_many_clauses_have_it():
    uses = [(1, 3), (1, 4), (1, 5), (1, 6), (-1, 7), (-1, 8), (-1, 9), (-1, 10)]
    sat = engine(10, (1, -2), (-1, 2), *uses, off="vivify")
    assert sat.solve(literals(*range(2, 11)))
    assert sat.counters()["eliminated-booleans"] == 1
    assert sat.holds(*literals(1))


def test_an_eliminated_variable_can_be_assumed_and_constrained_later():
    sat = engine(3, (1, 2), (-2, 3))
    assert not sat.solve(literals(-1, -3))
    assert sat.counters()["eliminated-booleans"] == 1
    assert not sat.solve(literals(2, -3))
    sat.add(literals(-2))
    assert not sat.solve(literals(-1))
    assert sat.solve() and sat.holds(*literals(1))


@pytest.mark.parametrize("off", ["", "vivify", "eliminate-booleans"])
def test_circuits_agree_with_brute_force(off):
    generator, answers = random.Random(2), []
    for _ in range(300):
        sat = engine(0, off=off)
        wires, clauses = [sat.new_literal() for _ in range(6)], []
        for _ in range(8):
            inputs = random_clause(generator, wires, (1, 2, 2, 3))
            wires.append(sat.new_literal())
            clauses += [[wires[-1] ^ 1, each] for each in inputs]
            clauses.append([wires[-1], *(each ^ 1 for each in inputs)])
        clauses += [random_clause(generator, wires, (2, 3, 3, 4)) for _ in range(18)]
        for clause in clauses:
            sat.add(clause)
        answers.append(sat.solve())
        assert answers[-1] == brute_force(wires, clauses)
        assert not answers[-1] or all(any(map(sat.holds, clause)) for clause in clauses)
    assert 0.2 < sum(answers) / len(answers) < 0.9


def test_only_a_long_search_has_any():
    for holes, is_long in ((5, False), (8, True)):
        sat = Sat()
        guard = sat.new_literal()
        add_pigeons(sat, holes, guard)
        assert not sat.solve([guard])
        assert ("vivified-clauses" in sat.counters()) == ("eliminated-booleans" in sat.counters()) == is_long
        assert sat.solve()


def pigeons(holes):
    """Each takes an integer, which says where it sits."""
    names = [f"x{index}" for index in range(holes + 1)]
    seats = [" ".join(f"(= {name} {3 * hole})" for hole in range(holes)) for name in names]
    apart = [f"(or (< {a} {b}) (< {b} {a}))" for a, b in itertools.combinations(names, 2)]
    return declare("Int", " ".join(names)) + assert_all(*(f"(or {each})" for each in seats), *apart)


def test_the_proof_of_a_long_search_checks():
    verdict, counters = solve(pigeons(7), "--certify", "--pseudo-boolean=off", "--finite-domains=off")
    assert verdict == "unsat" and counters["vivified-clauses"] > 0 and counters["eliminated-booleans"] > 0


def test_a_scope_takes_back_what_was_resolved_in_it():
    script = declare("Bool", "p q r") + "(assert (or p q))(push)(assert (or (not q) r))(assert (not p))"
    script += "(check-sat-assuming ((not r)))(pop)(check-sat-assuming ((not p) (not r)))(get-value (q))"
    assert replies(script, FIRST, "--certify") == ["unsat", "sat", "((q true))"]


@pytest.mark.parametrize("kind", ["QF_IDL", "QF_LIA", "QF_LRA", "dialogues", "theory-dialogues"])
def test_verdicts_models_and_proofs_hold(kind):
    agree_with_z3(kind, 80, FIRST, "--certify")


def test_limits_stop_it():
    stops_at_limits(pigeons(120), FIRST)
