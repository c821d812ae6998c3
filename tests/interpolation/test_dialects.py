"""The commands, as the users of each solver write them."""

import re
import subprocess

import pytest

from farkas.solver.services.interpolation.interpolator import Interpolator
from smtlib_benchmarks.running.solvers import find_executable
from tests.differential.syntax import items
from tests.frontend.embedded import interpret
from tests.frontend.running import causes, modules_loaded, pigeons, replies
from tests.imports import ROOT
from tests.interpolation.judging import confirm, path
from tests.solving import declare

DECLARED = declare("Int", "x y z w") + declare("Bool", "p q")
FORMULAS = {"A": "(< x y)", "B": "(< y z)", "C": "(< z w)", "D": "(< w x)"}
NAMED = DECLARED + "".join(f"(assert (! {formula} :named {name}))" for name, formula in FORMULAS.items())
GROUPED = NAMED.replace(":named", ":interpolation-group")


@pytest.mark.parametrize(
    ("parts", "reply"),
    [
        ("A B C D", "((< x y) (<= x (- z 2)) (<= x (- w 3)))"),
        ("(and A B) (and C D)", "((<= x (- z 2)))"),
        ("(and (and A) B) C", "((<= x (- z 2)))"),
        ("A (C) B D", "((< x y) (< z w) (<= x (- w 3)))"),
        ("A (B C) D", "((< x y) (< y z) (<= y (- w 2)))"),
        ("A (B (C)) D", "((< x y) (< y z) (< z w))"),
        ("(and) |A| B", "(true (< x y))"),
    ],
)
def test_named_assertions(parts, reply):
    assert replies(f"{NAMED}(check-sat)(get-interpolants {parts})", "--certify") == ["unsat", reply]


def test_groups():
    script = f"{GROUPED}(check-sat)(get-interpolant (A B))(get-interpolant (D))(get-interpolant ())"
    assert replies(script, "--certify") == ["unsat", "(<= x (- z 2))", "(< w x)", "true"]


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0), (1, 2, 0), (0, 2, 1)])
def test_requests_for_prefixes_make_a_sequence(order):
    parts = ["(= x (* 6 w))", "(= y (+ x 6))", "(= z (+ y 12))", "(or (= (mod z 2) 1) (= (mod z 3) 2))"]
    script = DECLARED + "".join(
        f"(assert (! {part} :interpolation-group g{at}))" for at, part in enumerate(parts)
    )
    requests = [f"(get-interpolant ({' '.join(f'g{at}' for at in range(last + 1))}))" for last in order]
    _, *found = replies(f"{script}(check-sat){''.join(requests)}")
    interpolants = [found[order.index(at)] for at in range(3)]
    confirm(items(f"({DECLARED})"), [[part] for part in parts], path(4), interpolants)


@pytest.mark.parametrize(
    ("first", "second", "reply"),
    [
        ("(and (< x y) (< y z))", "(< z x)", "(<= x (- z 2))"),
        ("(< x y)", "(< 5 x)", "sat"),
        ("(< x x)", "p", "false"),
    ],
)
def test_z3s_form_ignores_the_assertions_as_z3_does(first, second, reply):
    script = f"{DECLARED}(assert (< x 0))(get-interpolant {first} {second})"
    assert replies(script, "--certify") == [reply]
    theirs = subprocess.check_output([find_executable("z3"), "-in"], input=script, text=True).strip()
    assert theirs == reply or theirs[0] == reply[0] == "("


def test_cvc5s_form_defines_nothing():
    script = f"{DECLARED}(assert (< x y z))(get-interpolant I (< x z))(get-interpolant |I 2| (< x z))"
    assert replies(script + "(get-interpolant I p)(declare-const I Int)(check-sat)", "--certify") == [
        "(define-fun I () Bool (<= x (- z 2)))",
        "(define-fun |I 2| () Bool (<= x (- z 2)))",
        "fail",
        "sat",
    ]


def test_scopes_come_and_go():
    script = f"""{DECLARED}(assert (! (<= 0 x y) :named A))
        (push)(assert (! (< y 0) :named B))(check-sat)(get-interpolants A B)(get-interpolants B A)(pop)
        (push)(assert (! (< y x) :named B))(check-sat)(get-interpolants A B)(pop)
        (check-sat)"""
    assert replies(script, "--certify") == ["unsat", "((>= y 0))", "((< y 0))", "unsat", "((<= x y))", "sat"]


def test_a_group_goes_with_its_scope_even_if_declarations_stay():
    script = f"""(set-option :global-declarations true){DECLARED}
        (push)(assert (! (< y 0) :interpolation-group a))(assert (! p :interpolation-group gone))(pop)
        (assert (! (<= 0 x y) :interpolation-group a))(assert (! (< y 0) :interpolation-group b))
        (check-sat)(get-interpolant (a))(get-interpolant (gone))"""
    assert causes(script) == ["unsat", "(>= y 0)", "no assertion is in the group gone"]


def test_assumptions_belong_to_the_last_part_unless_another_has_them():
    script = f"""{DECLARED}(assert (! (=> p (< x 0)) :named A))(assert (! (or q (> x 0)) :named B))
        (check-sat-assuming (p (not q)))
        (get-interpolants (and A p) B)(get-interpolants (and B (not q)) A)(get-interpolants A B)"""
    assert replies(script, "--certify") == ["unsat", "((< x 0))", "((> x 0))", "((or (not p) (< x 0)))"]


def test_the_core_stays_at_hand():
    script = f"(set-option :produce-unsat-cores true){NAMED}(check-sat)(get-interpolants A B)(get-unsat-core)"
    assert replies(script) == ["unsat", "((< x y))", "(A B C D)"]


def test_a_group_is_no_label():
    script = f"{DECLARED}(assert (! (! (not p) :lblpos here) :interpolation-group g))(check-sat)(labels)"
    assert replies(script) == ["sat", "(labels here)"]


@pytest.mark.parametrize("flags", [["--jobs=2"], ["--engine=gdpll"], ["--as=z3"]])
def test_other_ways_to_solve(flags):
    script = f"{NAMED}(check-sat)(get-interpolants (and A B) C)".replace("Int", "Real")
    assert replies(script, *flags) == ["unsat", "((< x z))"]


@pytest.mark.parametrize(
    "option",
    [
        ":produce-interpolants 1",
        ":certify-interpolants 2",
        ":interpolant-check-mode true",
        ":interpolation-lra-algorithm 4",
    ],
)
def test_the_options_of_others_succeed(option):
    assert replies(f"(set-option {option})", "--print-success") == ["success"]


@pytest.mark.parametrize(
    ("command", "column", "cause"),
    [
        (
            "(get-interpolants A)",
            1,
            "get-interpolants takes two or more parts, of which the last is the root",
        ),
        (
            "(get-interpolants A (B))",
            1,
            "get-interpolants takes two or more parts, of which the last is the root",
        ),
        ("(get-interpolants A E)", 21, "unknown constant E"),
        ("(get-interpolants A p)", 21, "this names neither an assertion nor an assumption of the check"),
        ("(get-interpolants A 1)", 21, "expected the name of an assertion, or (and ...) of names"),
        ("(get-interpolants () A)", 19, "expected the name of an assertion, or (and ...) of names"),
        ("(get-interpolant (A))", 19, "no assertion is in the group A"),
        ("(get-interpolant ((A)))", 19, "expected the name of an interpolation group"),
        ("(get-interpolant)", 1, "get-interpolant takes a list of groups, two formulas, or a new name and"),
        ("(get-interpolant A)", 1, "get-interpolant takes a list of groups, two formulas, or a new name and"),
        ("(get-interpolant A x)", 20, "expected a term of sort Bool"),
        ("(get-interpolant A (< x nobody))", 25, "unknown constant nobody"),
        (
            "(get-interpolant I p ((S Bool)) ((S Bool (p))))",
            22,
            "a grammar for the interpolant is not supported",
        ),
    ],
)
def test_a_faulty_request_changes_nothing(command, column, cause):
    verdict, error, *rest = replies(f"{NAMED}(check-sat)\n{command}(get-interpolants A B)(check-sat)")
    assert error.startswith(f'(error "line 2 column {column}: ') and cause in error
    assert [verdict, *rest] == ["unsat", "((< x y))", "unsat"]


@pytest.mark.parametrize(
    ("before", "cause"),
    [
        ("", "get-interpolants needs a check-sat after the last assert, push or pop"),
        ("(check-sat)(push)", "get-interpolants needs a check-sat after the last assert, push or pop"),
        (
            "(set-option :produce-interpolants 0)",
            "get-interpolants needs (set-option :produce-interpolants true)",
        ),
    ],
)
def test_it_needs_a_refutation(before, cause):
    assert causes(f"{NAMED}{before}(get-interpolants A B)")[-1] == cause


def test_the_standard_has_none():
    assert "get-interpolants" in causes("(set-logic QF_UF)(get-interpolants A B)", "--strict")[0]


FOREIGN = {
    "quantifiers": "(forall ((i Int)) (> i x))",
    "nonlinear terms": "(< (* x x) 0)",
    "arrays": "(distinct (select (store memory x 1) x) 1)",
    "datatypes": "(= red green)",
    "theories that farkas does not decide": "(distinct bits bits)",
}
OTHERS = """(declare-const memory (Array Int Int))(declare-datatype Colour ((red) (green)))
    (declare-const bits (_ BitVec 8))"""


@pytest.mark.parametrize("theory", FOREIGN)
def test_other_theories_are_an_error_only_if_the_refutation_needs_them(theory):
    first = f"(and (< x 0) {FOREIGN[theory]})"
    script = f"{DECLARED}{OTHERS}(get-interpolant {first} p)(get-interpolant {first} (> x 0))"
    assert causes(script) == [f"there are no interpolants for {theory}", "(< x 0)"]


def test_a_limit_ends_it():
    script = f'{pigeons(15)}(get-interpolant I false)(echo "alive")'
    assert causes(script, "--rlimit-per=100") == [
        "the interpolation was not finished: resourceout",
        '"alive"',
    ]


@pytest.mark.parametrize("option", ["certify", "check-interpolants"])
@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        (lambda problem: [0], "an interpolant fails its check"),
        (lambda problem: [1], "an interpolant fails its check"),
        (lambda problem: problem.parts[0], "an interpolant has a symbol that is not shared"),
    ],
)
def test_a_wrong_interpolant_is_caught(monkeypatch, option, wrong, cause):
    monkeypatch.setattr(Interpolator, "interpolants", lambda self, problem: wrong(problem))
    output, code = interpret(f"{DECLARED}(get-interpolant (< x y z) (< z x))".encode(), {option: True})
    assert code == 1 and output.endswith(f'a bug in farkas: {cause}")\n')


def test_a_script_that_asks_for_none_loads_nothing():
    loaded = modules_loaded(f"(set-option :produce-interpolants true){GROUPED}(check-sat)")
    assert [name for name in loaded if "interpol" in name] == []
    assert "solver.services.interpolation.sums" in modules_loaded(
        f"{GROUPED}(check-sat)(get-interpolant (A))"
    )


def test_the_script_in_the_manual_gets_the_replies_in_its_comments():
    [script] = re.findall(r"```smt2\n(.*?)```", (ROOT / "docs/interpolation.md").read_text(), re.DOTALL)
    assert replies(script, "--certify") == re.findall(r"; (.*)", script)
