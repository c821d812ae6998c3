"""Values of arrays, datatypes and declared sorts that need no search, and how they are printed."""

import pytest

from tests.frontend.running import causes, modules_loaded, replies

SORTS = """(declare-sort U 0)(declare-sort P 1)(declare-fun f (U) Real)
    (declare-datatypes () ((Tree leaf (fork (left Tree) (right Tree)))))
    (declare-datatype Either (par (A B) ((this (it A)) (that (other B)))))(check-sat)"""
ZEROS = "((as const (Array Int Real)) 0.0)"


@pytest.mark.parametrize(
    ("term", "value"),
    [
        (
            f"(store (store (store {ZEROS} 2 0.5) (- 1) 1) 3 0)",
            f"(store (store {ZEROS} (- 1) 1.0) 2 (/ 1.0 2.0))",
        ),
        ("(store (store ((as const (Array Bool Int)) 0) true 1) false 1)", "((as const (Array Bool Int)) 1)"),
        (f"(= (store {ZEROS} 1 0) {ZEROS})", "true"),
        ("(left (fork (fork leaf leaf) leaf))", "(fork leaf leaf)"),
        ("(left leaf)", "leaf"),
        ("(insert (+ 1 1) (as nil (List Int)))", "(insert 2 (as nil (List Int)))"),
        ("((as that (Either U Bool)) (is-leaf leaf))", "((as that (Either U Bool)) true)"),
        ("(ite (= (as @U_1 U) (as @U_2 U)) (as @U_1 U) (as @U_2 U))", "(as @U_2 U)"),
        ("(head (as nil (List (P U))))", "(as |@(P U)_0| (P U))"),
        ("(f (as @U_0 U))", "0.0"),
    ],
)
def test_values(term, value):
    assert replies(f"{SORTS}(eval {term})(eval {value})") == ["sat", value, value]


def test_a_shared_value_is_named():
    links = "".join(f"(define-const t{n + 1} Tree (fork t{n} t{n}))" for n in range(100))
    script = f"{SORTS}(define-const t0 Tree leaf){links}"
    _, small, large = replies(f"{script}(eval t2)(eval t100)")
    assert small == "(fork (fork leaf leaf) (fork leaf leaf))"
    assert len(large) < 5000 and replies(f"{script}(eval (= t100 {large}))") == ["sat", "true"]


def test_a_deep_value_is_printed():
    value = "(fork leaf " * 20_000 + "leaf" + ")" * 20_000
    assert replies(f"{SORTS}(eval {value})") == ["sat", value]


def test_simplify_sees_into_applications():
    script = "(declare-sort U 0)(declare-const u U)(declare-fun g (Int U) U)"
    assert replies(f"{script}(simplify (and (= u u) (= u (g (+ 1 1) u))))") == ["(= u (g 2 u))"]


@pytest.mark.parametrize(
    ("command", "answer"),
    [
        ("(declare-datatypes () ((T (k (next T)))))", "unknown"),
        ("(declare-sort List x)", "unknown"),
        ("(declare-sort U 0)(declare-sort U 0)", "sat"),
        ("(declare-fun g (Int) Int)(declare-fun g (Int) Int)", "sat"),
    ],
)
def test_a_failed_declaration_casts_doubt_unless_it_is_a_repetition(command, answer):
    assert causes(f"{command}(check-sat)")[1:] == [answer]


def test_a_failed_request_for_interpolants_casts_no_doubt():
    assert replies("(get-interpolants a (and b c))(check-sat)")[1:] == ["sat"]


def test_a_model_of_whole_numbers_loads_neither_fractions_nor_other_theories():
    loaded = modules_loaded("(declare-const x Real)(assert (= x 4))(check-sat)(get-model)(eval (/ x 2))")
    assert "solver.models.evaluator" in loaded
    assert not loaded & {"fractions", "parser.families", "solver.models.values", "frontend.formats.values"}
