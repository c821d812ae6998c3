import random
from collections import Counter
from itertools import pairwise

import pytest

from tests.frontend.running import causes, pigeons
from tests.probes.sat import Sat
from tests.sat.methods import METHODS, settings_of
from tests.sat.test_engine import add_pigeons, random_clause
from tests.solving import declare, solve

TRUE = 0
COUNTERS = {name for names in METHODS.values() for name in names}


def jobs(count, deadline):
    """Jobs of lengths 1 to `count` on one machine."""
    script = declare("Int", " ".join(f"s{job}" for job in range(1, count + 1)))
    for job in range(1, count + 1):
        script += f"(assert (<= 0 s{job} {deadline - job}))"
        for other in range(1, job):
            script += f"(assert (or (<= (+ s{job} {job}) s{other}) (<= (+ s{other} {other}) s{job})))"
    return script


@pytest.mark.parametrize("flags", METHODS)
def test_each_method_runs_on_scripts(flags):
    assert solve(jobs(5, 15), *flags.split())[0] == "sat"
    verdict, counters = solve(jobs(5, 14), *flags.split())
    assert verdict == "unsat"
    assert all(counters[name] > 0 for name in METHODS[flags])


def test_none_of_them_runs_by_default():
    assert not COUNTERS & set(solve(jobs(5, 14))[1])


def test_a_script_may_change_the_heuristic_between_checks():
    script = pigeons(4) + "(set-option :decision dlis)"
    assert solve(script)[1]["dlis-decisions"] > 0
    assert causes(
        script + "(set-option :scoring resolution)(check-sat)(set-option :decision cmtf)(check-sat)"
    ) == [
        "--decision=dlis keeps no conflict scores; --scoring=resolution needs vsids, berkmin or cmtf",
        "unknown",
        "unsat",
    ]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--decision=vmtf --scoring=resolution", "--decision=vmtf keeps no conflict scores"),
        (
            "--decision=jeroslow-wang --scoring=resolution",
            "--decision=jeroslow-wang keeps no conflict scores",
        ),
        ("--polarity=saved --polarity-pivots=2", "--polarity-pivots needs --polarity=theory"),
        ("--hyper-binary --engine=bdd", "cannot go with --engine=bdd"),
        ("--decision=cmtf --engine=gdpll", "cannot go with --engine=gdpll"),
    ],
)
def test_senseless_combinations_are_errors(flags, cause):
    error, verdict = causes("(check-sat)", *flags.split())
    assert cause in error and verdict == "unknown"


@pytest.mark.parametrize(
    ("decision", "weight"), [("dlis", lambda size: 1), ("jeroslow-wang", lambda size: 2**-size)]
)
def test_each_decision_has_the_largest_sum(decision, weight):
    """Also after conflicts and pops, which the sums must have followed."""
    generator = random.Random(2)
    checked_after_conflicts = 0
    for _ in range(60):
        sat = Sat(decision=decision)
        literals = [sat.new_literal() for _ in range(30)]
        for _ in range(115):
            sat.add(random_clause(generator, literals, (2, 3, 3, 3, 3, 3, 4, 5)))
        for turn in range(4):
            if turn == 2:
                sat.push()
                add_pigeons(sat, 3, guard := sat.new_literal())
                assert not sat.solve([guard])
                sat.pop()
            conflicts = sat.counters()["conflicts"]
            if not sat.solve() or sat.counters()["conflicts"] > conflicts:
                continue
            true, *levels = map(list, sat.levels())
            for level in levels:
                sums = Counter()
                for clause in sat.clauses():
                    if set(clause).isdisjoint(true):
                        sums.update({each: weight(len(clause)) for each in clause if each ^ 1 not in true})
                assert sums[level[0]] == max(sums.values(), default=0)
                true += level
            checked_after_conflicts += conflicts > 0
    assert checked_after_conflicts > 30


@pytest.mark.parametrize(
    "flags",
    ["--decision=vmtf", "--decision=berkmin", "--decision=cmtf", "--decision=cmtf --scoring=resolution"],
)
def test_the_newest_clause_is_decided_first(flags):
    sat = Sat(**settings_of(flags))
    add_pigeons(sat, 7, TRUE)
    checked = 0
    learned = sat.search_for(1)
    for _ in range(100):
        previous, learned = learned, sat.search_for(1)
        if len(previous) > 1 and len(learned) > 1 and len(sat.levels()[0]) == 1:
            assert sat.levels()[1][0] >> 1 in [literal >> 1 for literal in previous]
            checked += 1
    assert checked > 10


@pytest.mark.parametrize("flags", ["--decision=vmtf", "--decision=berkmin", "--scoring=resolution"])
def test_at_first_the_most_frequent_variable_gets_its_usual_sign(flags):
    sat = Sat(**settings_of(flags))
    a, b, c, d = (sat.new_literal() for _ in range(4))
    for clause in ([a, c], [b ^ 1, c], [d, c], [a ^ 1, b, c ^ 1]):
        sat.add(clause)
    assert sat.solve()
    assert sat.levels()[1][0] == c


def test_a_resolution_earns_the_weight_of_the_conflicts_behind_it():
    sat = Sat(scoring="resolution")
    guard, outer, inner, x, y = (sat.new_literal() for _ in range(5))
    for sign in (0, 1):
        sat.add([guard ^ 1, outer ^ 1, inner ^ 1, x ^ sign])
        sat.add([outer ^ 1, inner, y ^ sign])
    before = sat.activities()
    assert not sat.solve([guard, outer, inner])
    gains = [after - initial for after, initial in zip(sat.activities(), before, strict=True)]
    # The first conflict resolves on x, and asserts not inner by a clause of weight 1. The second resolves
    # on y and on inner, whose clause adds its weight before outer is reached.
    assert [gains[each >> 1] for each in (guard, outer, inner, x, y)] == [0, 2, 2, 1, 1]


@pytest.mark.parametrize(("depth", "reached"), [(0, 0), (1, 1), (3, 3), (10**15, 5)])
def test_a_conflict_bumps_the_reasons_of_its_clause_to_the_given_depth(depth, reached):
    sat = Sat()
    sat.bump_reasons(depth)
    *chain, last, trigger, x = (sat.new_literal() for _ in range(8))
    for earlier, later in pairwise([*chain, last]):
        sat.add([earlier ^ 1, later])
    for sign in (0, 1):
        sat.add([last ^ 1, trigger ^ 1, x ^ sign])
    assert not sat.solve([chain[0], trigger])
    bumped = {2 * variable for variable, activity in enumerate(sat.activities()) if activity}
    assert bumped == {last, trigger, x, *chain[5 - reached :]}


@pytest.mark.parametrize(("polarity", "expected"), [("saved", True), ("false", False)])
def test_a_polarity_overrules_the_heuristic(polarity, expected):
    sat = Sat(polarity=polarity, decision="dlis")
    a, b = sat.new_literal(), sat.new_literal()
    sat.add([a, b])
    assert sat.solve()
    assert sat.levels()[1] == [a ^ 1, b]
    assert sat.solve([a])
    assert sat.solve()
    assert sat.holds(a) == expected
