"""The default search hands narrow formulas to generalized DPLL, and no others."""

import random
import re
from collections import Counter
from contextlib import closing
from itertools import pairwise

import pytest

from smtlib_benchmarks.generators.diamonds import diamonds
from smtlib_benchmarks.generators.timing import timing
from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.dialogue import check_dialogue
from tests.differential.process import SolverProcess
from tests.differential.syntax import apply, constant
from tests.frontend.running import replies
from tests.solving import solve

COUNT = 400
LIMIT = f"--reproducible-resource-limit={30 * COUNT}"  # conflicts and pivots: linear work, or unknown
DISGUISED = {"heaviest": 9, "rename": True, "shuffle": True, "offsets": True}
VARIATIONS = {
    "plain": {},
    "weak": {**DISGUISED, "strict": False},
    "scaled": {**DISGUISED, "scale": True, "scale_variables": True},
    "integers": {**DISGUISED, "sort": "Int", "scale": True},
    "scaled integers": {**DISGUISED, "sort": "Int", "scale_variables": True},
    "long sides": {**DISGUISED, "shape": "sides", "side": 4},
    "equalities": {**DISGUISED, "shape": "equalities"},
}


def run(script, *arguments):
    return solve(script.replace("(check-sat)", ""), *arguments)


@pytest.mark.parametrize("variation", VARIATIONS)
@pytest.mark.parametrize("satisfiable", [False, True])
def test_diamonds_take_linear_work_in_any_disguise(variation, satisfiable):
    verdict, counters = run(diamonds(COUNT, satisfiable=satisfiable, **VARIATIONS[variation]), LIMIT)
    assert (verdict, counters["gdpll-answers"]) == ("sat" if satisfiable else "unsat", 1)


@pytest.mark.parametrize("bound", ["(<= 0 {})", "(>= 0 {})", "(<= 0 {} 5000)"])
def test_bounds_on_the_variables_do_not_push_the_chain_along_link_by_link(bound):
    script = diamonds(COUNT, sort="Int", shuffle=True)
    script += "".join(f"(assert {bound.format(name)})" for name in re.findall(r"declare-fun (\w+)", script))
    assert run(script, LIMIT)[0] == "unsat"


def test_a_short_chain_is_handed_over_after_a_short_turn():
    verdict, counters = run(diamonds(40, **DISGUISED), LIMIT)
    assert (verdict, counters["gdpll-answers"]) == ("unsat", 1)
    assert counters["decisions"] > 0


@pytest.mark.parametrize("flag", ["--engine=cdcl", "--arithmetic=difference"])
def test_a_forced_method_gets_no_help(flag):
    verdict, counters = run(diamonds(40), flag, LIMIT)
    assert verdict == "unknown"
    assert "width-tests" not in counters


def test_a_wide_formula_is_searched_exactly_as_without_the_offer():
    script = timing(400, satisfiable=True)
    (_, default), (_, alone) = run(script), run(script, "--engine=cdcl")
    assert default.pop("width-tests") == 1
    assert all(default[name] == alone[name] > 0 for name in ("conflicts", "decisions", "propagations"))


def test_small_checks_are_not_looked_at():
    step = "(declare-const x{1} Real) (assert (or (< x{0} x{1}) (< (+ x{1} 5) x{0}))) (check-sat)"
    script = "(declare-const x0 Real)" + "".join(step.format(index, index + 1) for index in range(100))
    assert not any("width-tests" in line for line in replies(script + "(get-info :all-statistics)"))


def test_a_chain_is_closed_in_scopes_and_by_assumptions():
    *chain, closure, _ = diamonds(COUNT).splitlines()
    closure = closure.removeprefix("(assert ")[:-1]
    script = f"""(set-option :produce-unsat-assumptions true) {" ".join(chain)} (check-sat)
        (push 1) (assert {closure}) (check-sat) (pop 1) (check-sat)
        (declare-const closed Bool) (declare-const other Bool) (assert (=> closed {closure}))
        (check-sat-assuming (other closed)) (get-unsat-assumptions) (check-sat)"""
    assert replies(script, LIMIT) == ["sat", "unsat", "sat", "unsat", "(closed)", "sat"]


def test_an_answer_that_holds_only_for_reals_is_not_given():
    script = diamonds(COUNT, satisfiable=True, sort="Int", strict=False).replace("QF_IDL", "QF_LIA")
    script += "(declare-const x Int) (declare-const y Int)"  # Pugh's example, which only reals satisfy
    script += "(assert (<= 27 (+ (* 11 x) (* 13 y)) 45)) (assert (<= (- 10) (- (* 7 x) (* 9 y)) 4))"
    verdict, counters = run(script)
    assert verdict == "unsat"
    assert "gdpll-deductions" in counters
    assert "gdpll-answers" not in counters


class Padded:
    """Adds a large, narrow, satisfiable formula to each check, which sends it to generalized DPLL first."""

    def __init__(self, farkas, sort):
        names = [f"pad{index}" for index in range(1100)]
        declarations = [f"(declare-const {name} {sort})" for name in names]
        self._padding = " ".join(["(push 1)", *declarations, f"(assert (> {' '.join(names)}))"])
        self._farkas = farkas
        self._is_padded = False
        self.begin_script = farkas.begin_script

    def ask(self, command):
        before = []
        if not command.startswith("(get-"):
            before += ["(pop 1)"] * self._is_padded
            self._is_padded = command.startswith("(check-sat")
            before += [self._padding] * self._is_padded
        return self._farkas.ask(*before, command)


def random_chain(rng, sort):
    """A dialogue about a few irregular diamonds, with shortcuts that come and go."""
    factors = rng.choice([[1], [1], [1, 1, 1, 2, 3]])
    joints = [f"a{index}" for index in range(rng.randint(3, 7))]
    names = (f"fact{index}" for index in range(1000))

    def step(source, target, least=-2, most=4):
        left, right = (apply("*", str(rng.choice(factors)), name) for name in (source, target))
        length = constant(rng.randint(least, most), sort)
        return apply(rng.choice(["<", "<=", "<=", "="]), apply("+", left, length), right)

    def fact(term):
        return apply("assert", apply("!", term, ":named", next(names)) if rng.random() < 0.3 else term)

    for option in ("models", "unsat-cores", "unsat-assumptions"):
        yield f"(set-option :produce-{option} true)"
    yield "(set-logic QF_LIRA)"
    yield from (f"(declare-const {name} Bool)" for name in "pqr")
    yield from (f"(declare-const {name}{part} {sort})" for name in joints for part in ("", "b", "c"))
    for joint, following in pairwise(joints):
        sides = [apply("and", step(joint, joint + part), step(joint + part, following)) for part in "bc"]
        yield fact(apply("ite", rng.choice("pqr"), *sides) if rng.random() < 0.2 else apply("or", *sides))
    for _ in range(4):
        yield "(push 1)"
        for guard in rng.sample(["true", *"pqr"], 2):
            first, last = sorted(rng.sample(joints, 2))
            yield fact(apply("=>", guard, step(last, first, -4, 4)))
        yield f"(check-sat-assuming ({' '.join(rng.sample([*'pqr', '(not p)'], rng.randint(0, 2)))}))"
        yield from (f"(get-value (p q r {' '.join(joints)}))", "(get-unsat-core)", "(get-unsat-assumptions)")
        yield from ["(pop 1)"] * (rng.random() < 0.8)


def compare_with_z3(scripts, sort):
    tally = Counter()
    with closing(SolverProcess([find_executable("farkas"), "--check-model"], 30_000)) as farkas:
        for script in scripts:
            check_dialogue(script, Padded(farkas, sort), farkas, tally)
            answers = re.search(r"gdpll-answers (\d+)", farkas.ask("(get-info :all-statistics)"))
            tally["by generalized DPLL"] += int(answers[1]) if answers else 0
    return tally


@pytest.mark.parametrize("sort", ["Real", "Int"])
def test_random_chains_agree_with_z3(sort):
    tally = compare_with_z3((random_chain(random.Random(seed), sort) for seed in range(8)), sort)
    assert min(tally["sat"], tally["unsat"]) >= 5
    assert tally["by generalized DPLL"] >= 20
