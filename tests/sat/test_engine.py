import functools
import itertools
import operator
import random

import pytest

from tests.probes.sat import Sat
from tests.sat.methods import METHODS, settings_of


def random_clause(generator, literals, sizes=(1, 2, 2, 3, 3, 3, 3, 3, 4, 5)):
    return [generator.choice(literals) ^ generator.getrandbits(1) for _ in range(generator.choice(sizes))]


def brute_force(literals, clauses):
    """A truth table, with one bit for each assignment."""
    rows = 1 << len(literals)
    models = everything = (1 << rows) - 1
    tables = {}
    for index, literal in enumerate(literals):
        tables[literal] = everything // ((1 << (1 << index)) + 1)
        tables[literal ^ 1] = everything ^ tables[literal]
    for clause in clauses:
        models &= functools.reduce(operator.or_, map(tables.get, clause), 0)
    return models != 0


@pytest.mark.parametrize("flags", ["", "--inprocessing-first=on", *METHODS])
def test_agrees_with_brute_force_under_scopes_and_assumptions(flags):
    generator = random.Random(1)
    answers = []
    for _ in range(150):
        sat = Sat(**settings_of(flags))
        literals = [sat.new_literal() for _ in range(8)]
        scopes = [(None, [])]
        for _ in range(25):
            action = generator.random()
            if action < 0.2:
                sat.push()
                scopes.append((sat.new_literal(), []))
            elif action < 0.4 and len(scopes) > 1:
                sat.pop()
                scopes.pop()
            selector, own = scopes[-1]
            for _ in range(generator.randint(0, 3)):
                own.append(random_clause(generator, literals))
                sat.add(own[-1] + ([selector ^ 1] if selector else []))

            clauses = [clause for _, own in scopes for clause in own]
            assumed = random_clause(generator, literals, (0, 1, 2))
            answers.append(sat.solve([selector for selector, _ in scopes[1:]] + assumed))
            if answers[-1]:
                assert all(map(sat.holds, assumed))
                assert all(any(map(sat.holds, clause)) for clause in clauses)
            else:
                failed = [[literal] for literal in sat.failed() if literal in assumed]
                assert not brute_force(literals, clauses + failed)
    assert 0.3 < sum(answers) / len(answers) < 0.8


def add_pigeons(sat, holes, guard):
    seats = [[sat.new_literal() for _ in range(holes)] for _ in range(holes + 1)]
    for row in seats:
        sat.add([guard ^ 1, *row])
    for column in zip(*seats, strict=True):
        for first, second in itertools.combinations(column, 2):
            sat.add([first ^ 1, second ^ 1])


@pytest.mark.parametrize("decision", ["vsids", "berkmin", "cmtf", "dlis"])
def test_a_scope_leaves_nothing_behind_even_after_reductions(decision):
    sat = Sat(decision=decision)
    literals = [sat.new_literal() for _ in range(3)]
    sat.add(literals)
    before = sat.size()
    sat.push()
    selector = sat.new_literal()
    add_pigeons(sat, 8, selector)
    assert not sat.solve([selector])
    assert sat.reductions() > 0
    sat.pop()
    assert sat.size() == before
    assert not sat.solve([literal ^ 1 for literal in literals])
    assert sat.solve()


@pytest.mark.parametrize("seed", range(20))
def test_short_jumps_keep_the_answer(seed):
    generator = random.Random(seed)
    usual, chronological = Sat(), Sat()
    chronological.limit_jumps(0)
    literals = [usual.new_literal() and chronological.new_literal() for _ in range(60)]
    clauses = [
        [literal ^ generator.getrandbits(1) for literal in generator.sample(literals, 3)] for _ in range(250)
    ]
    for clause in clauses:
        usual.add(clause)
        chronological.add(clause)
    is_satisfiable = chronological.solve(literals[:1])
    assert is_satisfiable == usual.solve(literals[:1])
    assert not is_satisfiable or all(any(map(chronological.holds, clause)) for clause in clauses)
